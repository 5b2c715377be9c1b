// Released profiles never change: scores on them are compared from year to year, and digests in the tests pin them.
import type { Step } from '../terrain/recipe';

export interface PracticeProfile {
  summary: string;
  /** Each with the comment that it gets in a lecturer's copy. */
  steps: [comment: string, step: Step][];
}

const TO_COURSE_HEIGHTS: PracticeProfile['steps'][number] = [
  "Heights from 0 to 400, like the course's.",
  { step: 'normalise', min: 0, max: 400 },
];

export const PRACTICE: Record<string, PracticeProfile> = {
  hills: {
    summary: 'A few smooth hills. Climbing is easy, but the first hill is seldom the highest.',
    steps: [
      ['Round hills, and a few hollows.', { step: 'hills', height: 400, count: 26, radius: 0.32, dug: 0.2 }],
      ['A gentle swell, so that no ground is level.', { step: 'terragenesis', height: 50, smoothness: 'very-smooth' }],
      TO_COURSE_HEIGHTS,
    ],
  },
  alpine: {
    summary: 'Many sharp summits on narrow ridges. The way to a higher one leads along a ridge, and down first.',
    steps: [
      ['Massifs, with valleys between them.', { step: 'voronoi', height: 300, spacing: 72, shape: 'peaks' }],
      ['Ridges.', { step: 'fbm', height: 400, wavelength: 120, octaves: 4, persistence: 0.44, ridged: true }],
      ['Broad valley floors and steep summits.', { step: 'sine', flatten: 'lowlands', strength: 0.4 }],
      TO_COURSE_HEIGHTS,
    ],
  },
  fractal: {
    summary: 'Rough at every scale. The slope in one view says little, but the trend over many says a lot.',
    steps: [
      ['Broad highlands.', { step: 'hills', height: 330, count: 6, radius: 0.6, dug: 0.2 }],
      ['Bumps upon bumps.', { step: 'midpoint', height: 400, levels: 5, roughness: 0.6 }],
      TO_COURSE_HEIGHTS,
    ],
  },
  faults: {
    summary: 'Highlands broken by straight cliffs. A slope may end at a drop, and go on beyond it.',
    steps: [
      ['The highlands before they broke.', { step: 'hills', height: 260, count: 6, radius: 0.6, dug: 0 }],
      ['Blocks, lifted along straight lines.', { step: 'faults', height: 400, count: 12, lastLift: 0.3 }],
      ['Weathering.', { step: 'midpoint', height: 45, levels: 4, roughness: 0.55 }],
      ['Scree at the cliffs.', { step: 'smooth', kernel: [1, 2, 1], passes: 1 }],
      TO_COURSE_HEIGHTS,
    ],
  },
  eroded: {
    summary: "One mountain like the course's, cut by gullies whose sides slope away from the peak.",
    steps: [
      ['The mountain.', { step: 'cone', height: 400 }],
      ['Its foot spreads out.', { step: 'sine', flatten: 'lowlands', strength: 0.4 }],
      ['Uneven ground, which gathers the rain.', { step: 'midpoint', height: 70, levels: 5, roughness: 0.5 }],
      ['Gullies.', { step: 'erode', storms: 6, strength: 0.22, grain: 6 }],
      TO_COURSE_HEIGHTS,
    ],
  },
  island: {
    summary: 'Land in a level sea, which covers over half the landscape and has no slope to follow.',
    steps: [
      ['Rolling ground.', { step: 'fbm', height: 400, wavelength: 76, octaves: 4, persistence: 0.46, ridged: false }],
      ['The sea.', { step: 'island', seaLevel: 0.25, shore: 0.58 }],
      ['Low coasts.', { step: 'sine', flatten: 'lowlands', strength: 0.65 }],
      TO_COURSE_HEIGHTS,
    ],
  },
};
