import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type PaintedTerrain, paintGround } from '../../picture/drawMap';
import type { Relief } from '../../picture/relief';
import type { Viewport } from '../../picture/viewport';

/** The most pixels in a draft: of a new landscape, which the user is waiting for, and of one that is being moved. */
const DRAFT_PIXELS = { opening: 50_000, moving: 160_000 };
const STILL_MS = 80;

/** The visible landscape: a quick draft at once, and in full sharpness when the map is still. */
export function usePaintedTerrain(relief: Relief, viewport: Viewport | undefined): PaintedTerrain | undefined {
  const [still, setStill] = useState<{ relief: Relief; viewport?: Viewport }>();
  useLayoutEffect(() => {
    const timer = setTimeout(() => setStill({ relief, viewport }), STILL_MS);
    return () => clearTimeout(timer);
  }, [relief, viewport]);

  const draft = still?.relief === relief ? DRAFT_PIXELS.moving : DRAFT_PIXELS.opening;
  const most =
    viewport && viewport !== still?.viewport
      ? Math.sqrt(draft / (viewport.frame.width * viewport.frame.height))
      : Infinity;
  const density = Math.min(most, devicePixelRatio);
  return useMemo(() => viewport && paintGround(relief, viewport, density), [relief, viewport, density]);
}
