import type { Assignment } from '../../assignment/assignment';
import { PROFILE_NAMES, terrainOf } from '../../assignment/profiles';
import { digestOf } from '../../digest';
import type { Summary } from '../../evaluation/report';
import { counted, formatCount } from '../../numberText';
import type { CompetitionCauses } from '../results';

/** What stands above the causes of a solver's failures in the competition. */
export function causesText({ seeds, found, skipped }: Summary, causes: CompetitionCauses | undefined): string {
  const failed = seeds - found - skipped;
  return [
    failed > 0 && `Your solver failed on ${counted(failed, 'hidden landscape')}.`,
    skipped > 0 &&
      `${counted(skipped, 'landscape was', 'landscapes were')} not run, because the solver had reached a limit.`,
    failed > 0 && (causes ? publicRunsText(causes) : 'Start with the problems above.'),
  ]
    .filter(Boolean)
    .join(' ');
}

function publicRunsText({ landscapes, failed, findings }: CompetitionCauses): string {
  const tried = `Those stay secret, so it was also run on ${counted(landscapes, 'other landscape')} of the same kind.`;
  if (failed === 0) return `${tried} It failed on none of them, so the cause is rare.`;
  return `${tried} It failed on ${formatCount(failed)} of them, for the reasons ${findings.length > 0 ? 'below' : 'above'}.`;
}

/** Undefined if the competition has landscapes of its own, which no profile gives. */
export function replayAdvice({ terrain, grading }: Assignment, seed: number): string | undefined {
  const wanted = digestOf(grading.competition.terrain);
  const profile = PROFILE_NAMES.find((name) => digestOf(terrainOf(name)) === wanted);
  const option = digestOf(terrain) === wanted ? '' : profile && ` --profile ${profile}`;
  return option === undefined ? undefined : `To see one, run “mountain run SOLVER --seed ${seed}${option}”.`;
}
