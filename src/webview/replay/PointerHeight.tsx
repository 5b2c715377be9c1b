import type { VNode } from 'preact';
import { describeCell } from '../../diagnosis/wording/runs';
import { isFlat } from '../../picture/relief';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import { isOnMap, type Point, samePoint } from '../../terrain/landscape';
import { formatDecimal } from '../../numberText';
import type { Size } from '../canvas/canvasPen';

interface PointerHeightProps {
  scene: MapScene;
  moment: ReplayPosition;
  /** Need not be whole. */
  cell: Point;
  pointer: Point;
  room: Size;
}

export function PointerHeight({ scene, moment, cell, pointer, room }: PointerHeightProps): VNode {
  const whole = { x: Math.round(cell.x), y: Math.round(cell.y) };
  // It slides from one side of the pointer to the other across the map, and so never leaves it.
  const across = `${(-100 * pointer.x) / room.width}%`;
  const down = pointer.y > 70 ? 'calc(-100% - 14px)' : '22px';
  return (
    <div
      class="pointer-height"
      role="tooltip"
      style={{
        left: `${(100 * pointer.x) / room.width}%`,
        top: `${(100 * pointer.y) / room.height}%`,
        translate: `${across} ${down}`,
      }}
    >
      <strong>{describeGround(scene, moment, whole)}</strong> <span>{describeCell(whole)}</span>
    </div>
  );
}

function describeGround(scene: MapScene, moment: ReplayPosition, cell: Point): string {
  const { map } = scene.replay;
  if (!isOnMap(map, cell)) return 'Off the map (-1)';
  if (moment.fog && scene.fog.hides(cell, moment.call)) return 'Not seen';
  const kind = samePoint(cell, map.peak) ? ', the peak' : isFlat(map, cell.x, cell.y) ? ', plateau' : '';
  return `Height ${formatDecimal(map.heights[cell.y * map.width + cell.x])}${kind}`;
}
