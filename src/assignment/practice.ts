// Released profiles never change: scores on them are compared from year to year, and digests in the tests pin them.
import type { Step } from '../terrain/recipe';

export interface PracticeProfile {
  summary: string;
  /** Each with the comment that it gets in a lecturer's copy. */
  steps: [comment: string, step: Step][];
}

export const PRACTICE: Record<string, PracticeProfile> = {
  hills: {
    summary: 'A few smooth hills. Climbing is easy, but the first hill is seldom the highest.',
    steps: [['Round hills.', { step: 'hills', height: 400, count: 24, radius: 0.3, dug: 0.2 }]],
  },
  alpine: {
    summary: 'Sharp peaks joined by narrow, winding ridges.',
    steps: [['Ridges.', { step: 'fbm', height: 400, wavelength: 128, octaves: 4, persistence: 0.45, ridged: true }]],
  },
  fractal: {
    summary: 'Rough at every scale, so the slope in one view says little about the way to the peak.',
    steps: [['Rough ground.', { step: 'midpoint', height: 400, levels: 6, roughness: 0.62 }]],
  },
  faults: {
    summary: 'Level blocks between straight cliffs. Most views show no slope at all.',
    steps: [['Blocks.', { step: 'faults', height: 400, count: 24, lastLift: 0.2 }]],
  },
  eroded: {
    summary: 'One great mountain, cut by gullies that turn the slope away from the peak.',
    steps: [
      ['The mountain.', { step: 'cone', height: 400 }],
      ['Gullies.', { step: 'erode', storms: 4, strength: 0.1, grain: 2 }],
    ],
  },
  island: {
    summary: 'Land in a level sea, which gives no hint of where the land is.',
    steps: [
      ['Ground.', { step: 'terragenesis', height: 400, smoothness: 'rough' }],
      ['The sea.', { step: 'island', seaLevel: 0.3, shore: 0.6 }],
    ],
  },
};
