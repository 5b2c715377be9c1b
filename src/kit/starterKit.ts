import type { Assignment } from '../assignment/assignment';
import { readResource } from '../paths';
import { gradientHeader, HEADER_NAME } from '../solver/c/header';
import { randMaxDefinition } from '../solver/native/randomNumbers';
import type { Language } from '../solver/source';
import { randMaxOf } from '../terrain/randomStream';
import { coneHarness } from './harnessText';

export interface StarterKit {
  files: Record<string, string>;
  /** Says what is missing from the kit, and why. */
  note?: string;
}

const C_SOLVER = 'gradient_sol.c';
export const BUILD_COMMAND = `gcc gradient.c ${C_SOLVER} -lm -o gradient`;
const SCRIPT_SOLVER = 'solver.ts';
const RANDOM_DECLARATIONS = `/* gradient.c brings its own rand() and random(), which are the same on every system. */
long random(void);
void srandom(unsigned seed);
`;

/** What a student needs to work with gcc alone. */
export function starterKit(assignment: Assignment): StarterKit {
  const { files } = newSolverFiles('c', assignment);
  const { terrain, platform } = assignment;
  if (terrain.kind !== 'cone') {
    const note =
      "This assignment's landscapes come from a terrain recipe, which can't be exported as C, so the kit has no " +
      'gradient.c. Evaluate the solver with The Mountain, which can also use your own compiler.';
    return { files, note };
  }
  const randomNumbers = `${RANDOM_DECLARATIONS}${randMaxDefinition(randMaxOf(platform))}`;
  const header = files[HEADER_NAME].replace(/#endif\s*$/, `${randomNumbers}\n$&`);
  return { files: { ...files, [HEADER_NAME]: header, 'gradient.c': coneHarness(assignment, terrain.shape) } };
}

/** A skeleton, and the header or the types that go beside it. */
export function newSolverFiles(
  language: Language,
  { viewSize }: Assignment,
): { entry: string; files: Record<string, string> } {
  if (language === 'c') {
    const files = { [C_SOLVER]: readResource('kit', 'skeleton.c'), [HEADER_NAME]: gradientHeader(viewSize) };
    return { entry: C_SOLVER, files };
  }
  const files = {
    [SCRIPT_SOLVER]: readResource('script', 'skeleton.ts'),
    'gradient.d.ts': readResource('script', 'gradient.d.ts'),
  };
  return { entry: SCRIPT_SOLVER, files };
}
