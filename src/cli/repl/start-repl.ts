import { By, Key, until } from 'selenium-webdriver';
import { expect } from '../../runner/expect';
import { loadLocators } from '../../model/locator-file/load-locators';
import { launch } from '../launch';
import type { BrowserOptions } from '../options';
import { pickAndPrint } from './pick';
import { runPrompt } from './prompt';

export interface ReplOptions extends BrowserOptions {
  headless?: boolean;
}

export async function startRepl(url: string | undefined, options: ReplOptions): Promise<void> {
  const hasDisplay = process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
  const { page, driver, session, close } = await launch(options, options.headless ?? !hasDisplay);
  try {
    if (url) await page.goto(url);
    const scope = { page, driver, expect, By, Key, until, loadLocators, pick: () => pickAndPrint(page) };
    console.log(`${session.kind.label} is at ${page.url()}. In scope: ${Object.keys(scope).join(', ')}.`);
    console.log("Type page.getByRole('link') to see what it matches, or pick() to click an element. Ctrl+D leaves.");
    if (!(await runPrompt(scope))) process.exitCode = 1;
  } finally {
    await close();
  }
}
