/** Where things are kept unless the user says otherwise, from the working directory. */
export const RESULTS_FOLDER = 'allure-results';
export const REPORT_FOLDER = 'allure-report';
export const HISTORY_FOLDER = '.drivewright';
