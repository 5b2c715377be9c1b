const fs = require('node:fs');
const { reporters } = require('mocha');

/** Mocha's usual report. It also leaves the counts in a file, so that scripts/test.js can add up the suites. */
module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => fs.writeFileSync(options.reporterOption.countsFile, JSON.stringify(runner.stats)));
  }
};
