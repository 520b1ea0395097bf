// One message for a run: its summary, the screenshots of its failures, and the report.
import { statSync } from 'node:fs';
import { DrivewrightError } from '../../errors';
import { buildReport, type ReportPlaces } from '../build/build-report';
import { warn } from '../warn';
import { mailSettings, type MailOptions, type MailSettings } from './mail-options';
import { htmlBody, textBody, type ReportNote } from './message-body';
import { summarise } from './run-summary';
import { sendMail } from './send-mail';

/** A report that cannot be built or attached does not hold back the news of the run. */
async function prepareReport(settings: MailSettings, places: ReportPlaces): Promise<ReportNote & { path?: string }> {
  const { reportUrl: url, maxAttachmentMB } = settings;
  const elsewhere = url ? 'It is at' : 'Build it from the results with "drivewright report".';
  try {
    const { index, singleFile } = await buildReport(places, 'file');
    if (singleFile && statSync(index).size <= maxAttachmentMB * 1e6) {
      return { text: `The full report is attached.${url ? ' It is also at' : ''}`, url, path: index };
    }
    return { text: `The report is larger than ${maxAttachmentMB} MB, so it is not attached. ${elsewhere}`, url };
  } catch (error) {
    warn(`The mail goes without the report: ${(error as Error).message}`);
    return { text: `The report could not be attached. ${elsewhere}`, url };
  }
}

/** Resolves to a line that says what was done. */
export async function mailRun(options: MailOptions, places: ReportPlaces): Promise<string> {
  const settings = mailSettings(options);
  const summary = summarise(places.results);
  if (settings.when === 'failure' && !summary.hasFailed) return 'Nothing failed, so no mail was sent.';

  const report = await prepareReport(settings, places);
  const screenshots = summary.sections.flatMap(({ tests }) => tests.flatMap(({ screenshot }) => screenshot ?? []));
  const { sent, refused } = await sendMail(settings.smtp, {
    from: settings.from,
    to: settings.to,
    subject: `${settings.subject ?? '[Tests]'} ${summary.headline}`.replace(/\s+/g, ' ').trim(),
    headers: { 'Auto-Submitted': 'auto-generated' },
    text: textBody(summary, report),
    html: htmlBody(summary, report),
    attachments: [
      ...screenshots.map((shot, index) => ({ ...shot, filename: `screenshot-${index + 1}.png` })),
      ...(report.path
        ? [{ path: report.path, filename: 'report.html', contentTransferEncoding: 'base64' as const }]
        : []),
    ],
  });
  if (refused.length) {
    throw new DrivewrightError(`The server refused ${refused.join(', ')}. Only ${sent.join(', ')} got the message.`);
  }
  return `Mailed the result to ${sent.join(', ')}.`;
}
