import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { DrivewrightError } from '../../errors';
import type { PrintJob } from '../../protocol/printer';
import type { CorePage } from '../page';

/** Pixels, or a number with `px`, `in`, `cm` or `mm`. */
type Length = string | number;

export interface PdfOptions extends Partial<Omit<PrintJob, 'width' | 'height' | 'margin'>> {
  /** Also saves it there. */
  path?: string;
  /** `Letter`, `Legal`, `Tabloid`, `Ledger`, or `A0` to `A6`. It takes precedence over `width` and `height`. */
  format?: string;
  width?: Length;
  height?: Length;
  margin?: Partial<Record<keyof PrintJob['margin'], Length>>;
}

export const PDF_OPTIONS = [
  ...['path', 'format', 'width', 'height', 'margin', 'landscape', 'scale', 'printBackground', 'pageRanges'],
  ...['displayHeaderFooter', 'headerTemplate', 'footerTemplate', 'preferCSSPageSize', 'outline', 'tagged'],
];

const PER_INCH = { px: 96, in: 1, cm: 2.54, mm: 25.4 };

const PAPER = new Map<string, [width: number, height: number]>([
  ['letter', [8.5, 11]],
  ['legal', [8.5, 14]],
  ['tabloid', [11, 17]],
  ['ledger', [17, 11]],
  ['a0', [33.1, 46.8]],
  ['a1', [23.4, 33.1]],
  ['a2', [16.54, 23.4]],
  ['a3', [11.7, 16.54]],
  ['a4', [8.27, 11.7]],
  ['a5', [5.83, 8.27]],
  ['a6', [4.13, 5.83]],
]);

function inches(name: string, length: Length = 0): number {
  const [, amount, unit = 'px'] = /^(\d*\.?\d+) ?(px|in|cm|mm)?$/.exec(String(length).trim().toLowerCase()) ?? [];
  if (amount) return Number(amount) / PER_INCH[unit as keyof typeof PER_INCH];
  throw new DrivewrightError(`\`${name}\` is ${JSON.stringify(length)}, but must be a length in px, in, cm or mm.`);
}

function paperOf({ format, width, height }: PdfOptions): [width: number, height: number] {
  if (!format) return [inches('width', width) || 8.5, inches('height', height) || 11];
  const paper = PAPER.get(format.toLowerCase());
  if (paper) return paper;
  throw new DrivewrightError(`Unknown paper format: ${format}. The formats are: ${[...PAPER.keys()].join(', ')}.`);
}

export async function printToPdf(page: CorePage, options: PdfOptions): Promise<Buffer> {
  const { printer } = page.browser.require('pdf()', 'Use `driver.printPage()`.');
  const { path, margin, scale = 1, landscape = false, printBackground = false, pageRanges = '' } = options;
  const { displayHeaderFooter, headerTemplate, footerTemplate, preferCSSPageSize, outline, tagged } = options;
  if (!(scale >= 0.1 && scale <= 2)) throw new DrivewrightError(`\`scale\` is ${scale}, but must be from 0.1 to 2.`);
  const [width, height] = paperOf(options);
  const side = (name: keyof PrintJob['margin']): number => inches(`margin.${name}`, margin?.[name]);
  const pdf = await printer.print(page.id, {
    ...{ width, height, scale, landscape, printBackground, pageRanges },
    ...{ displayHeaderFooter, headerTemplate, footerTemplate, preferCSSPageSize, outline, tagged },
    margin: { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') },
  });
  if (path) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, pdf);
  }
  return pdf;
}
