# The example suite on three browsers, in shards, merged into one Allure report, and on Windows and macOS.
name: Example

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    # This image comes with the three browsers and their drivers.
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        browser: [chrome, firefox, edge]
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # GitHub's Ubuntu image has taken the setuid bit from this helper, and Edge's sandbox cannot start without it.
      - name: Restore Edge's sandbox
        if: ${{ matrix.browser == 'edge' && runner.os == 'Linux' }}
        run: |
          helper=/opt/microsoft/msedge/msedge-sandbox
          if [ -f "$helper" ]; then sudo chown root:root "$helper" && sudo chmod 4755 "$helper"; fi
      - run: npx playwright test --project=${{ matrix.browser }} --shard=${{ matrix.shard }}/2
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.browser }}-${{ matrix.shard }}
          path: allure-results
          overwrite: true
          retention-days: 7

  other-systems:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm start
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: allure-report-${{ matrix.os }}
          path: allure-report
          overwrite: true
          retention-days: 7

  report:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - uses: actions/download-artifact@v8
        with:
          pattern: results-*
          path: results
      # A cache cannot be rewritten, so each run restores the newest history and saves it under a key of its own.
      - uses: actions/cache@v6
        with:
          path: .drivewright
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: history-
      - run: npx drivewright report results
      - uses: actions/upload-artifact@v7
        with:
          name: allure-report
          path: allure-report
          overwrite: true
