name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        vscode: ['1.100']
        include:
          - os: ubuntu-latest
            vscode: '1.139'
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # The suite inside the extension host runs in desktop VS Code, through @vscode/test-electron.
      MOUNTAIN_EDITOR: desktop
      MOUNTAIN_VSCODE: ${{ matrix.vscode }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run lint
      - run: npm run typecheck
      - name: Test on a virtual screen
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb
          xvfb-run -a npm test
      - if: runner.os == 'macOS'
        run: brew install postgresql
      - if: runner.os == 'Windows'
        run: echo $env:PGBIN >> $env:GITHUB_PATH
      - name: Test
        if: runner.os != 'Linux'
        run: npm test
      - run: npm run package
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux' && matrix.vscode == '1.100'
        with:
          name: vsix
          path: '*.vsix'
