const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { timeout } = require('../.mocharc.json');
const { CODE_SERVER_RUNS_HERE } = require('./lib/codeServer');
const { ROOT, runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');
const { ensurePrograms } = require('./lib/testPrograms');

const FOR_THE_EDITOR = ['browser', 'python', 'make', 'gxx', 'gcc'];
/**
 * Suites overlap, so the longest start first. A suite in several `parts` deals its files to as many processes. VS Code
 * now and then drops a key or a click while it redraws, so with `retries` a file that fails runs once more.
 */
const SUITES = {
  ui: { folder: 'test/editor/ui', needs: FOR_THE_EDITOR, needsCodeServer: true, retries: true },
  package: { folder: 'test/package', needs: [...FOR_THE_EDITOR, 'git'] },
  unit: { folder: 'test/unit', needs: ['gcc', 'gdb', 'unzip', 'ps'], parts: 2 },
  server: { folder: 'test/server', needs: ['browser', 'postgres'] },
  browser: { folder: 'test/browser', needs: ['browser'] },
  host: { folder: 'test/editor/host', needs: FOR_THE_EDITOR, inHost: true },
};
/** One more than the cores, since each suite spends a part of its time waiting. */
const AT_ONCE = os.availableParallelism() + 1;
const REPORTER = path.join(__dirname, 'lib', 'countingReporter.js');
const SCRATCH = path.join(ROOT, '.cache', `test-${process.pid}`);
const LINES_BEFORE_A_BREAK = 20;

function testFiles(folder) {
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true });
  return names
    .filter((name) => name.endsWith('.test.ts'))
    .sort()
    .map((name) => path.join(ROOT, folder, name));
}

function jobsOf(name, grep) {
  const { folder, parts = 1, inHost, retries } = SUITES[name];
  return Array.from({ length: parts }, (_, part) => ({
    title: parts > 1 ? `${name} (part ${part + 1} of ${parts})` : name,
    files: testFiles(folder).filter((_, index) => index % parts === part),
    countsFile: path.join(SCRATCH, `${name}-${part}.json`),
    inHost,
    retries,
    grep,
  }));
}

function nodeArguments({ files, countsFile, inHost, grep }) {
  if (inHost) {
    const mochaOptions = { timeout, grep, reporter: REPORTER, reporterOption: { countsFile } };
    return ['--require', 'tsx/cjs', 'test/support/hostSuite.ts', JSON.stringify({ files, mochaOptions })];
  }
  const reporting = ['--reporter', REPORTER, '--reporter-option', `countsFile=${path.relative(ROOT, countsFile)}`];
  // --exit, so that a test which fails before it closes its browser can't hold up the rest.
  return [require.resolve('mocha/bin/mocha.js'), '--exit', ...reporting, ...(grep ? ['--grep', grep] : []), ...files];
}

/** A job that breaks off, or has no tests at all, counts as a failure. */
function brokenOff({ title }, output) {
  const lastLines = output.trimEnd().split('\n').slice(-LINES_BEFORE_A_BREAK);
  const failure = [`✘ Suite ${title} broke off, or has no tests`, ...lastLines].join('\n    ');
  return { 'broken off': { passes: 0, pending: 0, failures: [failure] } };
}

/** Gives the counts of each file. Beside other jobs, it prints only at its end. */
async function runMocha(job, isAlone) {
  const started = performance.now();
  const stdio = isAlone ? 'inherit' : ['ignore', 'pipe', 'pipe'];
  const env = { ...process.env, MOUNTAIN_TEST_SCRATCH: SCRATCH };
  fs.rmSync(job.countsFile, { force: true });
  const child = spawn(process.execPath, nodeArguments(job), { cwd: ROOT, stdio, env });
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => printed.push(chunk));
  const [status] = await once(child, 'close');
  const seconds = Math.round((performance.now() - started) / 1000);
  const output = Buffer.concat(printed).toString();
  console.log(`${output}Suite ${job.title} took ${seconds} s.\n`);
  if (!fs.existsSync(job.countsFile)) return brokenOff(job, output);
  const byFile = JSON.parse(fs.readFileSync(job.countsFile, 'utf8'));
  const { passes, failures, pending } = sumOf(Object.values(byFile));
  const isBroken = status !== 0 || (passes + pending === 0 && !job.grep);
  return isBroken && failures.length === 0 ? { ...byFile, ...brokenOff(job, output) } : byFile;
}

function sumOf(counts) {
  const total = (kind) => counts.reduce((sum, count) => sum + count[kind], 0);
  return { passes: total('passes'), pending: total('pending'), failures: counts.flatMap((count) => count.failures) };
}

async function runJob(job, isAlone) {
  console.log(`Starting suite ${job.title}…`);
  const first = await runMocha(job, isAlone);
  const failed = job.retries ? job.files.filter((file) => first[file]?.failures.length > 0) : [];
  const again = { ...job, title: `${job.title} (second try)`, files: failed };
  const second = failed.length > 0 ? await runMocha(again, isAlone) : {};
  const flaky = failed.filter((file) => second[file]?.failures.length === 0).flatMap((file) => first[file].failures);
  return { ...sumOf(Object.values({ ...first, ...second })), flaky };
}

async function runJobs(jobs) {
  const results = [];
  const queue = jobs.values();
  const workThrough = async () => {
    for (const job of queue) results.push(await runJob(job, jobs.length === 1));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, workThrough));
  return results;
}

runScript(async () => {
  const { values, positionals } = parseArgs({ options: { grep: { type: 'string' } }, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${Object.keys(SUITES).join(', ')}.`);
  const names = (positionals.length > 0 ? positionals : Object.keys(SUITES)).filter((name) => {
    if (CODE_SERVER_RUNS_HERE || !SUITES[name].needsCodeServer) return true;
    console.log(`Suite ${name} is left out: it drives code-server, which does not run on this system.`);
    return false;
  });
  installAndBuild();
  ensurePrograms(names.flatMap((name) => SUITES[name].needs));
  fs.mkdirSync(SCRATCH, { recursive: true });
  process.once('exit', () => fs.rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 5 }));

  const results = await runJobs(names.flatMap((name) => jobsOf(name, values.grep)));
  const { passes, failures, pending } = sumOf(results);
  const flaky = results.flatMap((result) => result.flaky);
  // Said again at the end, since a long log is often cut to its last lines.
  if (flaky.length > 0) console.log(['These passed only on a second try:', ...flaky, ''].join('\n'));
  if (failures.length > 0) console.log(['These failed:', ...failures, ''].join('\n'));
  console.log(`${passes} passed, ${failures.length} failed${pending > 0 ? `, ${pending} skipped` : ''}`);
  process.exitCode = failures.length > 0 || passes === 0 ? 1 : 0;
});
