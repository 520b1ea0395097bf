name: UI tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    # GitHub's images come with the three browsers and their drivers.
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        # Add windows-latest or macos-latest to test there too.
        os: [ubuntu-latest]
        browser: [chrome, firefox, edge]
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
      - run: npx playwright test --project=${{ matrix.browser }}
        env:
          BASE_URL: ${{ vars.BASE_URL }}
          # A recorded sign-in reads this. Add a line for each other secret that your tests use.
          PASSWORD: ${{ secrets.PASSWORD }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.os }}-${{ matrix.browser }}
          path: allure-results
          overwrite: true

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
      # Carries the history from one run to the next.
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
