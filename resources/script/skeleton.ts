// Your solver for The Mountain: find the peak
// in as few calls as you can.
import { declarePeak, generateView, type PathPoint, VIEW_RADIUS } from './gradient';

export function findHighestPoint(): PathPoint {
  // x is the column, y is the row.
  const at = { x: 0, y: 0 };

  // One call shows the heights around a cell,
  // as view[row][column].
  // Cells off the map are -1.
  const view = generateView(at.y, at.x);
  console.log('The height here is', view[VIEW_RADIUS][VIEW_RADIUS]);

  // TODO: use what you see to decide where to
  // look next, until you have found the peak.

  // This is a call too. It returns true if the
  // cell is the peak.
  // Mind the order: here x comes first.
  declarePeak(at.x, at.y);
  return at;
}
