import Mocha from 'mocha';

// Filled in by hostSuite.ts, which bundles this file.
declare const SUITE: string;
declare const MOCHA_OPTIONS: Mocha.MochaOptions;

/** VS Code calls this inside its extension host. */
export async function run(): Promise<void> {
  const mocha = new Mocha(MOCHA_OPTIONS).addFile(SUITE);
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} failed.`);
}
