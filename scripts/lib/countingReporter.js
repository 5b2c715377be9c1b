const fs = require('node:fs');
const { reporters } = require('mocha');

const KIND_OF_EVENT = { pass: 'passes', fail: 'failures', pending: 'pending' };

/** Mocha's usual report. It also leaves the counts of each test file in a file, for scripts/test.js to add up. */
module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const counts = {};
    for (const [event, kind] of Object.entries(KIND_OF_EVENT)) {
      runner.on(event, ({ file = '' }) => (counts[file] ??= { passes: 0, failures: 0, pending: 0 })[kind]++);
    }
    runner.once('end', () => fs.writeFileSync(options.reporterOption.countsFile, JSON.stringify(counts)));
  }
};
