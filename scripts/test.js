const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { timeout } = require('../.mocharc.json');
const { CODE_SERVER_RUNS_HERE } = require('./lib/codeServer');
const { ROOT, findOnPath, runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');
const { packageExtension } = require('./lib/vsix');

const SUITES = {
  unit: { folder: 'test/unit' },
  browser: { folder: 'test/browser' },
  package: { folder: 'test/package', usesVsix: true },
  host: { folder: 'test/editor/host', inHost: true },
  ui: { folder: 'test/editor/ui', usesVsix: !process.env.MOUNTAIN_UNPACKAGED, needsCodeServer: true },
};
const REPORTER = path.join(__dirname, 'lib', 'countingReporter.js');
const COUNTS_FILE = path.join(ROOT, '.cache', `test-counts-${process.pid}.json`);

function testFiles(folder) {
  if (!fs.existsSync(path.join(ROOT, folder))) return [];
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true });
  return names
    .filter((name) => name.endsWith('.test.ts'))
    .sort()
    .map((name) => path.join(ROOT, folder, name));
}

function nodeArguments(suite, grep) {
  const files = testFiles(suite.folder);
  if (suite.inHost) {
    const mochaOptions = { timeout, grep, reporter: REPORTER, reporterOption: { countsFile: COUNTS_FILE } };
    return ['--require', 'tsx/cjs', 'test/support/hostSuite.ts', JSON.stringify({ files, mochaOptions })];
  }
  const reporting = ['--reporter', REPORTER, '--reporter-option', `countsFile=${path.relative(ROOT, COUNTS_FILE)}`];
  // --exit, so that a test which fails before it closes its browser can't hold up the rest.
  return [require.resolve('mocha/bin/mocha.js'), '--exit', ...reporting, ...(grep ? ['--grep', grep] : []), ...files];
}

/** A suite that breaks off, or has no tests at all, counts as a failure. */
function runSuite(suite, grep) {
  const { status } = spawnSync(process.execPath, nodeArguments(suite, grep), { cwd: ROOT, stdio: 'inherit' });
  if (!fs.existsSync(COUNTS_FILE)) return { passes: 0, failures: 1, pending: 0 };
  const { passes, failures, pending, tests } = JSON.parse(fs.readFileSync(COUNTS_FILE, 'utf8'));
  fs.rmSync(COUNTS_FILE);
  const broken = status !== 0 || (tests === 0 && !grep);
  return { passes, failures: Math.max(failures, broken ? 1 : 0), pending };
}

function countsLine({ passes, failures, pending }) {
  return `${passes} passed, ${failures} failed${pending > 0 ? `, ${pending} skipped` : ''}`;
}

runScript(async () => {
  const { values, positionals } = parseArgs({ options: { grep: { type: 'string' } }, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${Object.keys(SUITES).join(', ')}.`);
  installAndBuild();
  fs.mkdirSync(path.dirname(COUNTS_FILE), { recursive: true });

  const total = { passes: 0, failures: 0, pending: 0 };
  const failedSuites = [];
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
    const suite = SUITES[name];
    console.log(`\nSuite ${name}`);
    if (suite.needsCodeServer && !CODE_SERVER_RUNS_HERE) {
      console.log('Left out: it drives code-server, which does not run on this system.');
      continue;
    }
    if (suite.usesVsix) process.env.MOUNTAIN_VSIX ||= await packageExtension(path.join(ROOT, '.cache', 'test.vsix'));
    const counts = runSuite(suite, values.grep);
    for (const key of Object.keys(total)) total[key] += counts[key];
    if (counts.failures > 0) failedSuites.push(name);
  }
  if (failedSuites.length > 0) {
    console.log(`\nFailures are in: ${failedSuites.join(', ')}`);
    if (!findOnPath('gcc', 'clang')) console.log('The tests of the system compiler need gcc or clang on PATH.');
  }
  console.log(`\n${countsLine(total)}`);
  process.exitCode = total.failures > 0 || total.passes === 0 ? 1 : 0;
});
