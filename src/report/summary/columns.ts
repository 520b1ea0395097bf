// One column of the matrix, and one Allure environment, for each project and operating system.
import type { Outcome } from '../results/outcomes';
import { parameter } from '../results/result-files';
import type { Gap } from './gaps';

export interface Column {
  /** The project's name, with the browser added if the name does not show it. */
  browser: string;
  system: string;
  /** The column's heading. It includes the system if the results come from several. */
  name: string;
  outcomes: Outcome[];
  gap?: Gap;
}

const NAMES_BROWSER = /chrom|firefox|edge|safari|webkit/i;

export const onSystem = ({ browser, system }: Pick<Column, 'browser' | 'system'>): string =>
  system ? `${browser} on ${system}` : browser;

/** The parameter that tells apart projects with the same name. */
const projectBrowserOf = ({ attempts: [first] }: Outcome): string | undefined =>
  first && parameter(first.result, 'Project browser');

function browserName(project: string, outcomes: Outcome[]): string {
  const projectBrowser = outcomes[0] && projectBrowserOf(outcomes[0]);
  if (projectBrowser) return `${project} (${projectBrowser})`;
  const used = new Set(
    outcomes.flatMap(({ attempts }) => attempts.flatMap(({ result }) => parameter(result, 'Browser') ?? [])),
  );
  if (!used.size || NAMES_BROWSER.test(project)) return project;
  const browsers = [...used].sort().join(', ');
  return project === 'default' ? browsers : `${project} (${browsers})`;
}

export function columnsOf(outcomes: Outcome[], gaps: Gap[]): Column[] {
  const groups = new Map<string, Omit<Column, 'name'>>();
  for (const outcome of outcomes) {
    const { browser, system } = outcome;
    const key = JSON.stringify([browser, system, projectBrowserOf(outcome)]);
    if (!groups.has(key)) groups.set(key, { browser, system, outcomes: [] });
    groups.get(key)?.outcomes.push(outcome);
  }
  const columns = [...groups.values()];
  for (const gap of gaps) {
    const { browser, system } = gap;
    const own = columns.filter((column) => column.browser === browser && column.system === system);
    for (const column of own) column.gap = gap;
    if (!own.length) columns.push({ browser, system, outcomes: [], gap });
  }
  const hasSystems = new Set(columns.map(({ system }) => system).filter(Boolean)).size > 1;
  return columns
    .map((column) => ({ ...column, browser: browserName(column.browser, column.outcomes) }))
    .map((column) => ({ ...column, name: hasSystems ? onSystem(column) : column.browser }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
