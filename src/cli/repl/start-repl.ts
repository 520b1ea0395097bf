import { By, Key, until } from 'selenium-webdriver';
import { expect } from '../../runner/expect';
import { loadLocators } from '../../model/locator-file/load-locators';
import { openProject } from '../../upkeep/project/open-project';
import { hasDisplay, type ProjectOptions } from '../../upkeep/project/options';
import { pickAndPrint } from './pick';
import { runPrompt } from './prompt';

export interface ReplOptions extends ProjectOptions {
  headless?: boolean;
}

export async function startRepl(url: string | undefined, options: ReplOptions): Promise<void> {
  const headless = options.headless ?? !hasDisplay();
  const { page, driver, session, visit, close } = await openProject(options, { headless, url });
  try {
    const elsewhere = url && (await visit(url)).elsewhere;
    if (elsewhere) console.log(elsewhere);
    const scope = { page, driver, expect, By, Key, until, loadLocators, pick: () => pickAndPrint(page) };
    console.log(`${session.kind.label} is at ${page.url()}. In scope: ${Object.keys(scope).join(', ')}.`);
    console.log("Type page.getByRole('link') to see what it matches, or pick() to click an element. Ctrl+D leaves.");
    if (!(await runPrompt(scope))) process.exitCode = 1;
  } finally {
    await close();
  }
}
