/** `playwright test --debug` sets this variable. */
export const isDebugRun = (): boolean => !['', '0', 'false', 'console'].includes(process.env.PWDEBUG ?? '');
