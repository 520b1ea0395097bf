import { Command } from 'commander';
import { addViewerOptions, type ViewerOptions } from './viewer/options';

export const uiCommand = addViewerOptions(new Command('ui'))
  .description("run and watch tests in Playwright's UI mode, in an installed browser")
  .argument('[arguments...]', 'as for `playwright test`: which tests to list, and how to run them')
  .allowUnknownOption()
  .action(async (args: string[], options: ViewerOptions) => {
    const { HOST, showViewer } = await import('./viewer/show-viewer.js');
    const own = ['test', `--ui-host=${HOST}`, `--ui-port=${options.port}`];
    await showViewer('UI mode', [...own, ...args], options);
  });
