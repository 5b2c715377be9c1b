const fs = require('node:fs');
const path = require('node:path');
const { CODE_SERVER_RUNS_HERE } = require('./codeServer');
const { findOnPath } = require('./programs');

const MACOS_CODE = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

/** The `code` command of an installed desktop VS Code, where it has a screen to open on. */
function installedCode() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  const code = findOnPath('code') ?? (fs.existsSync(MACOS_CODE) ? MACOS_CODE : undefined);
  // The terminal of a remote window has a `code` too, which only passes files on to that window.
  return code && path.basename(path.dirname(code)) !== 'remote-cli' ? code : undefined;
}

/** Whether to use desktop VS Code rather than the one for the browser. MOUNTAIN_EDITOR settles it. */
function prefersDesktop() {
  const choice = process.env.MOUNTAIN_EDITOR;
  if (!choice) return !CODE_SERVER_RUNS_HERE || installedCode() !== undefined;
  if (choice === 'desktop' || choice === 'browser') return choice === 'desktop';
  throw new Error(`MOUNTAIN_EDITOR is "${choice}". It can be desktop or browser.`);
}

module.exports = { installedCode, prefersDesktop };
