// `npm run par`: records the par solvers' scores, and prints the tables of docs/par.md.
import fs from 'node:fs';
import { runScript } from '../scripts/lib/programs';
import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { PROFILE_NAMES, withProfile } from '../src/assignment/profiles';
import { Engine } from '../src/evaluation/engine';
import { BEST_KNOWN_FILE, STORED_PAR_FILE, storedPar } from '../src/analysis/par';
import { formatCount } from '../src/numberText';
import { digestOfSolvers, MEASURED_SOLVERS_FILE, measureBestKnown, measureStoredPar, scoreBestKnown } from './measure';

const LONG_RUN_SEEDS = '0-99999';

function printRow(...cells: (string | undefined)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function printHeading(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => '---'));
}

async function record(engine: Engine): Promise<void> {
  const write = (file: string, entries: object[]): void =>
    fs.writeFileSync(file, `[\n${entries.map((entry) => `  ${JSON.stringify(entry)}`).join(',\n')}\n]\n`);
  write(BEST_KNOWN_FILE, await measureBestKnown(engine));
  write(STORED_PAR_FILE, await measureStoredPar(engine));
  fs.writeFileSync(MEASURED_SOLVERS_FILE, `${digestOfSolvers()}\n`);
}

function printParScores(): void {
  for (const profile of PROFILE_NAMES) {
    const assignment = withProfile(COURSE_ASSIGNMENT, profile);
    const scores = storedPar(assignment)?.scores ?? [];
    if (profile === PROFILE_NAMES[0]) printHeading('Profile', 'Seeds', ...scores.map(({ name }) => name));
    printRow(`\`${profile}\``, assignment.seeds, ...scores.map(({ summary }) => summary.mean?.toFixed(2)));
  }
}

async function printLongRuns(engine: Engine): Promise<void> {
  printHeading('Profile', 'Found', 'Mean', 'Worst');
  for (const profile of ['course', 'competition']) {
    const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), seeds: LONG_RUN_SEEDS };
    const { found, seeds, meanFound, worst } = await scoreBestKnown(engine, assignment);
    printRow(`\`${profile}\``, `${formatCount(found)} of ${formatCount(seeds)}`, meanFound?.toFixed(5), String(worst));
  }
}

runScript(async () => {
  const engine = new Engine();
  try {
    await record(engine);
    printParScores();
    await printLongRuns(engine);
  } finally {
    await engine.dispose();
  }
});
