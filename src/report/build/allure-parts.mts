// The parts of Allure that build a report. The build makes one file of them, since their packages install 40 MB.
export { defaultChartsConfig } from '@allurereport/charts-api';
export * from '@allurereport/core';
export { defineConfig } from '@allurereport/plugin-api';
export { default as AwesomePlugin } from '@allurereport/plugin-awesome';
