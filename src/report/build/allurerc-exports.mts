// What an `allurerc` imports from `allure`, `allure/rules` and `allure/qualityGate`.
export { defaultChartsConfig } from '@allurereport/charts-api';
export * from '@allurereport/core';
export { defineConfig } from '@allurereport/plugin-api';
