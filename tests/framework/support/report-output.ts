// Reads what a run and its report leave on disk.
import { unzipSync } from 'fflate';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { Project } from './project';

export const reporters = (options = {}) => [['list'], ['allure-playwright'], ['drivewright/reporter', options]];

/** The files packed into a single-file report, by name. */
function packedFiles(html: string) {
  const packed = html.matchAll(/d\("([^"]+)",\s*"([\w+/=]*)"\)/g);
  return new Map([...packed].map(([, name, data]) => [name!, Buffer.from(data!, 'base64')]));
}

export function reportData(html: string) {
  const files = packedFiles(html);
  const json = (name: string) => JSON.parse(files.get(name)!.toString());
  const results = [...files.keys()].filter((name) => name.startsWith('data/test-results/')).map(json);
  return { json, tests: results.filter((result) => !result.isRetry) };
}

export interface Step {
  name: string;
  steps: Step[];
  attachments: { name: string; source: string }[];
}

export const allSteps = (parent: Step): Step[] => parent.steps.flatMap((step) => [step, ...allSteps(step)]);
export const stepNames = (parent: Step) => parent.steps.map(({ name }) => name);

/** The content of a result's first attachment of that name. */
export function attachment(project: Project, result: Step, name: string) {
  const found = [result, ...allSteps(result)].flatMap((step) => step.attachments).find((one) => one.name === name);
  if (!found) throw new Error(`"${result.name}" has no attachment "${name}"`);
  return readFileSync(project.path(`allure-results/${found.source}`));
}

/** The files that a run wrote which hold `text`, looking inside archives and packed reports too. */
export function filesHolding(project: Project, text: string) {
  const isOutput = (name: string) => !/^node_modules|\.ts$/.test(name);
  const inside = (name: string) => readdirSync(project.path(name), { recursive: true, encoding: 'utf8' });
  const names = readdirSync(project.dir)
    .filter(isOutput)
    .flatMap((name) => (statSync(project.path(name)).isFile() ? name : inside(name).map((file) => `${name}/${file}`)))
    .filter((name) => statSync(project.path(name)).isFile());
  const holds = (content: Buffer): boolean => {
    const isZip = content.subarray(0, 4).equals(Buffer.from('PK\x03\x04'));
    const parts = isZip ? Object.values(unzipSync(content)) : [...packedFiles(content.toString()).values()];
    return content.includes(text) || parts.some((part) => holds(Buffer.from(part)));
  };
  return names.filter((name) => holds(readFileSync(project.path(name))));
}
