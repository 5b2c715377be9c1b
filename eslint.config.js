const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** Each folder of src/ may import only the folders listed for it, so imports point one way. */
const LAYERS = {
  terrain: [],
  oracle: ['terrain'],
  assignment: ['terrain'],
  solver: ['terrain'],
  diagnosis: ['terrain', 'oracle', 'solver'],
  kit: ['terrain', 'assignment', 'solver'],
  evaluation: ['terrain', 'oracle', 'assignment', 'solver', 'diagnosis'],
  debug: ['terrain', 'oracle', 'assignment', 'solver', 'diagnosis', 'evaluation'],
  picture: ['terrain', 'oracle', 'diagnosis', 'evaluation'],
  history: ['terrain', 'oracle', 'assignment', 'solver', 'diagnosis', 'evaluation'],
  analysis: ['terrain', 'oracle', 'assignment', 'solver', 'diagnosis', 'evaluation'],
  grading: ['terrain', 'oracle', 'assignment', 'solver', 'diagnosis', 'evaluation', 'picture'],
  competition: ['assignment', 'solver', 'diagnosis', 'evaluation', 'grading'],
};
const ENGINE = Object.keys(LAYERS);
const FRONTS = {
  server: ENGINE,
  cli: [...ENGINE, 'server'],
  protocol: ENGINE,
  webview: [...ENGINE, 'protocol'],
  editor: [...ENGINE, 'protocol'],
};
const ALL = { ...LAYERS, ...FRONTS };
const WITHOUT_NODE = ['terrain', 'oracle', 'diagnosis', 'picture', 'protocol', 'webview'];

function layerRule([folder, allowed]) {
  const forbidden = Object.keys(ALL).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' }];
  if (folder !== 'editor') patterns.push({ regex: '^vscode$', message: 'Only editor/ knows VS Code.' });
  if (WITHOUT_NODE.includes(folder)) patterns.push({ regex: '^node:', message: 'This folder also runs in a browser.' });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

module.exports = typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**'],
    languageOptions: { globals: { ...globals.mocha, ...globals.browser } },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(ALL).map(layerRule),
);
