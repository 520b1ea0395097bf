# Runs the tests on what users will have next, so that a private dependency breaks here first.
# docs/private-dependencies.md says what each failure means.
name: Weekly

on:
  schedule:
    - cron: '23 4 * * 1'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # The newest releases of the runner, Selenium and Allure, and the runner's next one, on the newest Node.
  newest-peers:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        playwright: [latest, next]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: latest
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends webkit2gtk-driver xvfb ffmpeg
      # These change the lock file too, or `npm test` would put the locked versions back.
      - run: npm install --save-dev --force @playwright/test@${{ matrix.playwright }} selenium-webdriver@latest allure-playwright@latest allure-js-commons@latest
      - run: npm update --force drivewright-allure @allurereport/{charts-api,core,core-api,plugin-api,plugin-awesome,reader-api}
      - run: npm test
      - run: npm run typecheck
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: peers-${{ matrix.playwright }}
          path: test-results
          retention-days: 14

  beta-browsers:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        browser: [chrome, firefox]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # Google's package sets up the sandbox. Drivewright gets the driver that suits it from Selenium Manager.
      - name: Install Chrome Beta
        if: matrix.browser == 'chrome'
        run: |
          curl -fsSL -o "$RUNNER_TEMP/chrome.deb" https://dl.google.com/linux/direct/google-chrome-beta_current_amd64.deb
          sudo apt-get update && sudo apt-get install -y "$RUNNER_TEMP/chrome.deb"
          mkdir "$RUNNER_TEMP/bin" && ln -s /usr/bin/google-chrome-beta "$RUNNER_TEMP/bin/google-chrome"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
          google-chrome-beta --version
      - name: Install Firefox Beta
        if: matrix.browser == 'firefox'
        run: |
          curl -fsSL 'https://download.mozilla.org/?product=firefox-beta-latest-ssl&os=linux64&lang=en-US' | tar -xJ -C "$RUNNER_TEMP"
          echo "FIREFOX_PATH=$RUNNER_TEMP/firefox/firefox" >> "$GITHUB_ENV"
          "$RUNNER_TEMP/firefox/firefox" --version
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends ffmpeg
      - run: npx playwright test -c tests/framework --project='*${{ matrix.browser }}*'
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: beta-${{ matrix.browser }}
          path: test-results
          retention-days: 14
