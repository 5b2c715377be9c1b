/** The oldest VS Code that the extension supports, and a current one, each with the code-server that holds it. */
const EDITOR_VERSIONS = [
  {
    desktop: '1.100.3',
    codeServer: '4.100.3',
    node: '20.20.2',
    // The versions that it asks for download their binaries while installing; these carry them.
    overrides: { argon2: '0.44.0' },
    extraPackages: ['@vscode/ripgrep@1.18.0'],
    addons: ['@vscode/spdlog', 'node-pty'],
  },
  {
    desktop: '1.139.1',
    codeServer: '4.139.1',
    node: '24.24.0',
    overrides: {},
    extraPackages: [],
    addons: ['@vscode/spdlog'],
  },
];

function chosenVersion() {
  const name = process.env.MOUNTAIN_VSCODE || '1.100';
  const nameOf = (version) => version.desktop.replace(/\.\d+$/, '');
  const chosen = EDITOR_VERSIONS.find((version) => nameOf(version) === name);
  if (chosen) return chosen;
  throw new Error(`MOUNTAIN_VSCODE is "${name}". It can be ${EDITOR_VERSIONS.map(nameOf).join(' or ')}.`);
}

module.exports = { chosenVersion };
