const fs = require('node:fs');
const path = require('node:path');
const { CACHE } = require('./cache');
const { CODE_SERVER_RUNS_HERE } = require('./codeServer');
const { chosenVersion } = require('./editorVersions');
const { findOnPath } = require('./programs');

const MACOS_CODE = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

/** The program that opens an installed desktop VS Code, where it has a screen to open on. */
function installedCode() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  const code = findOnPath('code') ?? (fs.existsSync(MACOS_CODE) ? MACOS_CODE : undefined);
  // The terminal of a remote window has a `code` too, which only passes files on to that window.
  if (!code || path.basename(path.dirname(code)) === 'remote-cli') return undefined;
  // On Windows `code` is a batch file, which only a shell can start.
  return process.platform === 'win32' ? [path.join(code, '..', '..', 'Code.exe')].find(fs.existsSync) : code;
}

/** Downloads desktop VS Code into the cache, once, and returns its program. */
function downloadDesktop() {
  const { downloadAndUnzipVSCode } = require('@vscode/test-electron');
  return downloadAndUnzipVSCode({ version: chosenVersion().desktop, cachePath: path.join(CACHE, 'desktop') });
}

/** Whether to use desktop VS Code rather than the one for the browser. MOUNTAIN_EDITOR settles it. */
function prefersDesktop() {
  const choice = process.env.MOUNTAIN_EDITOR;
  if (!choice) return !CODE_SERVER_RUNS_HERE || installedCode() !== undefined;
  if (choice === 'desktop' || choice === 'browser') return choice === 'desktop';
  throw new Error(`MOUNTAIN_EDITOR is "${choice}". It can be desktop or browser.`);
}

module.exports = { downloadDesktop, installedCode, prefersDesktop };
