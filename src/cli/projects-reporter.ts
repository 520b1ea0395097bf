// Prints the options of each project, for project-config.ts to read.
import type { FullConfig, Reporter } from '@playwright/test/reporter';
import type { UserSettings } from '../launch/read-settings';

/** Marks the answer, since the config itself may print other text. */
export const MARK = '<drivewright-projects>';

export interface ConfiguredProject {
  name: string;
  use: UserSettings & {
    baseURL?: string;
    testIdAttribute?: string;
  };
}

export default class ProjectsReporter implements Reporter {
  onBegin({ projects }: FullConfig): void {
    // Read it here, since the config may have loaded it from a .env file.
    const gridUrl = process.env.SELENIUM_REMOTE_URL || undefined;
    const answer = projects.map(({ name, use }) => ({ name, use: { gridUrl, ...use } }));
    process.stdout.write(MARK + JSON.stringify(answer) + MARK);
  }
}
