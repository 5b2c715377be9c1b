const { runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');

// What F5 runs first. Source maps let breakpoints be set in src/.
runScript(async () => installAndBuild('--sourcemap'));
