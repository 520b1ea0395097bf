/** The default folders, relative to the working directory. */
export const RESULTS_FOLDER = 'allure-results';
export const REPORT_FOLDER = 'allure-report';
export const HISTORY_FOLDER = '.drivewright';
