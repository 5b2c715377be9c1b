const { runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');

// What F5 starts. It builds again after each save, with source maps, so that breakpoints can be set in src/.
runScript(async () => installAndBuild('--watch'));
