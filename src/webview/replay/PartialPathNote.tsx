import type { VNode } from 'preact';
import type { Box } from '../../picture/geometry';
import type { MapScene, ReplayPosition } from '../../picture/mapScene';
import { visiblePathsOf } from '../../picture/visiblePath';

interface PartialPathNoteProps {
  scene: MapScene;
  moment: ReplayPosition;
  /** The cells on show. */
  cells: Box;
}

/** Says so where the line on the map is not the whole path. */
export function PartialPathNote({ scene, moment, cells }: PartialPathNoteProps): VNode | null {
  const { path, earlier } = visiblePathsOf(scene, moment, cells);
  if (!path.older && !earlier?.older) return null;
  return (
    <p class="map-note" title="The older views are small dots. Step back to see their line.">
      Only the last part of the {path.older ? 'path' : 'earlier run'} is drawn.
    </p>
  );
}
