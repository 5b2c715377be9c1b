const fs = require('node:fs');
const { stripVTControlCharacters } = require('node:util');
const { reporters } = require('mocha');

const MAX_LINES_OF_A_MESSAGE = 12;
const MAX_LINE_LENGTH = 200;

function describeFailure(test, error) {
  const lines = stripVTControlCharacters(String(error?.message)).split('\n').slice(0, MAX_LINES_OF_A_MESSAGE);
  return [`✘ ${test.fullTitle()}`, ...lines.map((line) => `    ${line.slice(0, MAX_LINE_LENGTH)}`)].join('\n');
}

/** Mocha's usual report. It also leaves the counts and failures of each test file in a file, for scripts/test.js. */
module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const counts = {};
    const countsOf = ({ file = '' }) => (counts[file] ??= { passes: 0, pending: 0, failures: [] });
    runner.on('pass', (test) => countsOf(test).passes++);
    runner.on('pending', (test) => countsOf(test).pending++);
    runner.on('fail', (test, error) => countsOf(test).failures.push(describeFailure(test, error)));
    runner.once('end', () => fs.writeFileSync(options.reporterOption.countsFile, JSON.stringify(counts)));
  }
};
