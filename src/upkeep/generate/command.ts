// `drivewright generate`: opens the page, writes its class, and says what it did.
import { relative } from 'node:path';
import type { Page } from '../../api/public-types';
import { counted } from '../../base/counted';
import { DrivewrightError } from '../../errors';
import { withScratch } from '../child-run/scratch';
import { PageObjects } from '../pages/page-objects';
import { openProject } from '../project/open-project';
import type { ProjectOptions } from '../project/options';
import { generate, type Outcome } from './generate';
import { outputFile } from './output-file';

export interface GenerateOptions extends ProjectOptions {
  output: string;
  yaml?: boolean;
  wait: number;
}

const shown = (path: string): string => relative('.', path);

function describeOutcome({ cls, isNew, added, gone, notes, fixture }: Outcome, written: string[]): string[] {
  const file = shown(cls.file);
  const base = cls.base ? `, which extends ${cls.base.name},` : '';
  const lines = [
    isNew
      ? `Wrote ${cls.name}${base} to ${file}, with ${counted(added.length, 'member')}.`
      : added.length
        ? `Added to ${cls.name} in ${file}: ${added.join(', ')}.`
        : `${cls.name} in ${file} has all that is on the page.`,
    ...written
      .filter((path) => path !== cls.file)
      .map((path) =>
        path === fixture?.file ? `Registered the fixture ${fixture.name} in ${shown(path)}.` : `Wrote ${shown(path)}.`,
      ),
  ];
  if (gone.length)
    lines.push(
      'Gone from the page, unless it appears only after an action. Nothing was removed:',
      ...gone.map(({ name, line, locator }) => `  ${file}:${line}  ${name}  ${locator}`),
    );
  return [...lines, ...notes];
}

/** A site's root often leads on to its first page. Any other detour would give the class another page's locators. */
async function confirmArrival(page: Page, url: string, elsewhere?: string): Promise<void> {
  if (!elsewhere) return;
  const isRoot = new URL(url, 'http://host').pathname === '/' && /^Asked for/.test(elsewhere);
  if (!isRoot || (await page.locator('input[type=password]').count()))
    throw new DrivewrightError(`${elsewhere}\nNo file was written. If that is the page you want, give its address.`);
  console.error(elsewhere);
}

export async function generatePageObject(url: string, options: GenerateOptions): Promise<void> {
  const file = outputFile(options.output);
  await withScratch(async (_scratch, signal) => {
    const opened = await openProject(options, { headless: true, url, signal });
    const stop = (): void => void opened.close();
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      const { page, project: settings } = opened;
      const project = new PageObjects(settings.folder);
      const arrival = await opened.visit(url);
      const outcome = await generate(project, page, {
        ...options,
        file,
        baseURL: settings.use.baseURL ?? settings.use.contextOptions?.baseURL,
        confirm: () => confirmArrival(page, url, arrival.elsewhere),
      });
      signal.throwIfAborted();
      console.log(describeOutcome(outcome, project.write()).join('\n'));
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      await opened.close();
    }
  });
}
