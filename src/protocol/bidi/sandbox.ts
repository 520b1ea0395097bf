/** The name of the sandbox in which our own scripts run. */
export const SANDBOX = 'drivewright';
