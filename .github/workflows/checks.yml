# Drivewright's own tests and linters. They include the example on a Selenium Grid and on WebKitGTK.
name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends webkit2gtk-driver xvfb ffmpeg
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: test-results
          path: test-results
          retention-days: 7

  # A new project at each end of the peer ranges, on Node 20 and on Node 22.
  install:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: node scripts/check-install.mjs oldest newest

  # The oldest Firefox that is supported. The image of the first job has the newest.
  older-esr:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: curl -fsSL https://archive.mozilla.org/pub/firefox/releases/140.9.0esr/linux-x86_64/en-US/firefox-140.9.0esr.tar.xz | tar -xJ -C "$RUNNER_TEMP"
      - run: npx playwright test -c tests/framework --project=firefox session/isolation.spec navigating.spec older-versions
        env:
          FIREFOX_PATH: ${{ runner.temp }}/firefox/firefox
