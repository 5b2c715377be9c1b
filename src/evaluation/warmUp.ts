import { COURSE_ASSIGNMENT } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
import type { EvaluationRequest } from './request';

/** Uses what most solvers use, so that those parts of the compiler and the engine are ready. */
const SOLVER = `#include "gradient.h"
static float sum(float view[VIEW_SIZE][VIEW_SIZE]) {
  float total = 0;
  for (int i = 0; i < VIEW_SIZE; i++) if (view[i][i] > 0 && i % 2) total += view[i][i] / 2;
  return total;
}
path_point find_highest_point() {
  float view[VIEW_SIZE][VIEW_SIZE];
  path_point at = {0, 0};
  int calls = 0;
  do generate_view(view, at.y, at.x = rand() % 99); while (abs((int)sum(view)) > 1 && ++calls < 9);
  printf("%d", declare_peak(at.x, at.y));
  return at;
}
`;

let warmUps = 0;

/** Each has a text of its own, since a build from the cache would warm nothing. */
export function warmUpRequest(): EvaluationRequest {
  const files = { 'warm-up.c': `${SOLVER}// ${++warmUps}\n` };
  const source = { language: 'c' as const, folder: '', entry: 'warm-up.c', files };
  return { source, assignment: COURSE_ASSIGNMENT, compiler: 'bundled', seeds: seedRange(0, 100) };
}
