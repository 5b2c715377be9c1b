const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { findOnPath, run } = require('./programs');

async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
  return Buffer.from(await response.arrayBuffer());
}

async function installFromMakers(version, folder) {
  const name = `node-v${version}-${process.platform}-${process.arch}.tar.gz`;
  const release = `https://nodejs.org/dist/v${version}`;
  const [archive, digests] = await Promise.all([name, 'SHASUMS256.txt'].map((file) => download(`${release}/${file}`)));
  const digest = createHash('sha256').update(archive).digest('hex');
  if (!digests.toString().includes(`${digest}  ${name}`)) throw new Error(`${name} arrived damaged.`);
  fs.mkdirSync(folder);
  run('tar', ['-xz', '--strip-components=1'], { cwd: folder, input: archive });
}

/** Puts another major version of Node into `folder`: conda-forge's where micromamba is installed, else its makers'. */
async function installNode(version, folder) {
  const major = parseInt(version);
  try {
    if (!findOnPath('micromamba')) return await installFromMakers(version, folder);
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--prefix', folder, ...channel, `nodejs=${major}`]);
  } catch (error) {
    const advice = `Run this command with Node ${major}, or install micromamba.`;
    throw new Error(
      `VS Code for the browser needs Node ${major}, which could not be had. ${advice}\n${error.message}`,
      {
        cause: error,
      },
    );
  }
}

function nodeIn(folder) {
  return path.join(folder, 'bin', 'node');
}

module.exports = { installNode, nodeIn };
