/** Whether `drivewright test` has put Drivewright in the place of `@playwright/test`, in this process. */
export const isStandInOn = (): boolean => 'withPages' in (require('@playwright/test') as object);
