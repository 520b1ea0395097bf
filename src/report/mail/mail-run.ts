// One message for a run: its summary, the screenshots of its failures, and the report.
import { statSync } from 'node:fs';
import type { SendMailOptions } from 'nodemailer';
import { DrivewrightError } from '../../errors';
import { hasAllurerc } from '../build/allurerc-imports';
import { buildReport, SINGLE_FILE_MB, type ReportPlaces } from '../build/build-report';
import type { Matrix } from '../summary/matrix';
import { readSummary, type Summary } from '../summary/read-summary';
import { headlineOf, verdictOf } from '../summary/tables';
import { warn } from '../../base/warn';
import { mailSettings, registerMailSecrets, type MailOptions, type MailSettings } from './mail-options';
import { htmlBody, textBody, type ReportNote } from './message-body';
import { accessToken } from './oauth';
import { summarise, type ListedTest, type RunSummary } from './run-summary';
import { MessageTooLargeError, sendMail } from './send-mail';

interface Content {
  summary: RunSummary;
  report: ReportNote & { path?: string };
  /** What was left out because the server refused the message as too large. */
  leftOut?: string;
}

const NOTHING_FAILED = 'Nothing failed, so no mail was sent.';

const notAttached = (reason: string, url?: string): ReportNote => ({
  text: `${reason} ${url ? 'It is at' : 'Build it from the results with "drivewright report".'}`,
  url,
});

/** Builds the report for the mail. If that fails or it is too large, the mail is still sent, with a note. */
async function prepareReport(
  { reportUrl: url, maxAttachmentMB }: MailSettings,
  places: ReportPlaces,
  summary: Summary,
): Promise<{ report: Content['report']; matrix: Matrix }> {
  try {
    const wanted = maxAttachmentMB > SINGLE_FILE_MB.auto ? 'file' : 'auto';
    const { index, form, matrix } = await buildReport(places, wanted, summary);
    const report =
      form === 'file' && statSync(index).size <= maxAttachmentMB * 1e6
        ? { text: `The full report is attached.${url ? ' It is also at' : ''}`, url, path: index }
        : notAttached(`The report is larger than ${maxAttachmentMB} MB, so it is not attached.`, url);
    return { report, matrix };
  } catch (error) {
    warn(`The mail goes without the report: ${(error as Error).message}`);
    return { report: notAttached('The report could not be attached.', url), matrix: summary.matrix };
  }
}

const screenshotsOf = ({ sections }: RunSummary): NonNullable<ListedTest['screenshot']>[] =>
  sections.flatMap(({ tests }) => tests.flatMap(({ screenshot }) => screenshot ?? []));

function compose({ from, to, subject }: MailSettings, { summary, report }: Content): SendMailOptions {
  return {
    from,
    to,
    subject: `${subject ?? '[Tests]'} ${headlineOf(summary.matrix)}`.replace(/\s+/g, ' ').trim(),
    headers: { 'Auto-Submitted': 'auto-generated' },
    text: textBody(summary, report),
    html: htmlBody(summary, report),
    attachments: [
      ...screenshotsOf(summary).map((shot, index) => ({ ...shot, filename: `screenshot-${index + 1}.png` })),
      ...(report.path
        ? [{ path: report.path, filename: 'report.html', contentTransferEncoding: 'base64' as const }]
        : []),
    ],
  };
}

/** The content without its report or, if that is already gone, without its screenshots too. */
function smaller({ summary, report }: Content): Content | undefined {
  const refusal = 'The mail server refused the message as too large, so';
  if (report.path) {
    return {
      summary,
      report: notAttached(`${refusal} the report is not attached.`, report.url),
      leftOut: 'the report',
    };
  }
  if (!screenshotsOf(summary).length) return undefined;
  const sections = summary.sections.map((section) => ({
    ...section,
    tests: section.tests.map((test) => ({ ...test, screenshot: undefined })),
  }));
  return {
    summary: { ...summary, sections },
    report: notAttached(`${refusal} it has no screenshots, and the report is not attached.`, report.url),
    leftOut: 'the report and the screenshots',
  };
}

/** Sends the mail, and retries with less if it is too large. Postfix takes 10 MB after encoding, or about 7.5 MB. */
async function deliver(settings: MailSettings, content: Content, token?: string): Promise<string> {
  try {
    const oauth = token ? { accessToken: token, from: settings.from } : undefined;
    const { sent, refused } = await sendMail(settings.smtp, compose(settings, content), oauth);
    if (refused.length) {
      throw new DrivewrightError(`The server refused ${refused.join(', ')}. Only ${sent.join(', ')} got the message.`);
    }
    const loss = content.leftOut ? `, without ${content.leftOut}: the server refused the message as too large` : '';
    return `Mailed the result to ${sent.join(', ')}${loss}.`;
  } catch (error) {
    const next = error instanceof MessageTooLargeError && smaller(content);
    if (!next) throw error;
    return deliver(settings, next, token);
  }
}

/** Resolves to a line that says what was done. */
export async function mailRun(options: MailOptions, places: ReportPlaces): Promise<string> {
  const settings = mailSettings(options);
  registerMailSecrets(settings.smtp);
  const summary = readSummary(places);
  const skipsMail = (matrix: Matrix): boolean => settings.when === 'failure' && verdictOf(matrix) === 'Passed';
  // Only a build tells whether an allurerc has a quality gate, and whether the run meets it.
  if (skipsMail(summary.matrix) && !hasAllurerc()) return NOTHING_FAILED;
  const { report, matrix } = await prepareReport(settings, places, summary);
  if (skipsMail(matrix)) return NOTHING_FAILED;
  return deliver(settings, { summary: summarise(summary.columns, matrix), report }, await accessToken());
}
