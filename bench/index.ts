// npm run bench [-- PART...] prints each measure as a ratio, beside its target. docs/performance.md gives the method.
import os from 'node:os';
import { type Baseline, measureBaseline } from './baseline';
import { benchEditLoop, benchManySeeds, benchWholeCommand } from './evaluation';
import { atMost, type Row } from './measure';

const PARTS: Record<string, (baseline: Baseline) => Promise<Row[]>> = {
  loop: benchEditLoop,
  command: benchWholeCommand,
  seeds: benchManySeeds,
  debugger: async (baseline) => (await import('./debugger')).benchDebugger(baseline),
  broken: async () => (await import('./brokenSolvers')).benchBrokenSolvers(),
  busy: async () => (await import('./busyMachine')).benchBusyMachine(),
  async click({ compileAndRunMs }) {
    const ms = await (await import('./replayClick')).measureClickToReplay();
    return [atMost(0.5, 'Click on a seed to drawn replay, in VS Code', ms / compileAndRunMs, `${ms.toFixed(0)} ms`)];
  },
  replay: async () => (await import('./replay')).benchReplay(),
  terrain: async (baseline) => (await import('./terrain')).benchTerrain(baseline),
  site: async () => (await import('./site')).benchSite(),
  grading: async () => (await import('./grading')).benchGrading(),
};

function rowText({ measure, ratio, target, met, detail = '' }: Row): string {
  return [
    measure.padEnd(66),
    `${ratio.toFixed(2)}×`.padStart(7),
    target.padEnd(14),
    met ? 'met   ' : 'MISSED',
    detail,
  ].join('  ');
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}`);
  const baseline = await measureBaseline();
  console.log(`Baseline: gcc and 100 seeds take ${baseline.compileAndRunMs.toFixed(0)} ms\n`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    for (const row of await PARTS[name](baseline)) {
      console.log(rowText(row));
      if (!row.met) process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
