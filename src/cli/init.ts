import { Command } from 'commander';

export const initCommand = new Command('init')
  .description('start a project with a config, a page object, a test and a CI workflow, keeping existing files')
  .argument('[folder]', 'where to write it', '.')
  .action(async (folder: string) => {
    (await import('./init/write-project.js')).writeProject(folder);
  });
