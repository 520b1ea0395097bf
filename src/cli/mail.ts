import { Command, Option } from 'commander';
import { makeTempFolder } from '../base/folders';
import { platform } from '../base/platform';
import type { MailOptions } from '../report/mail/mail-options';
import { findResultFolders } from '../report/results/result-files';
import { expectOption, historyOption, resultsArgument } from './report-arguments';

type Options = MailOptions & { history: string; maxAttachment?: number; expect?: string[] };

async function mail(roots: string[], { history, maxAttachment, expect: expected, ...options }: Options): Promise<void> {
  const { mailRun } = await import('../report/mail/mail-run.js');
  const results = findResultFolders(roots);
  const output = makeTempFolder('drivewright-mail-');
  try {
    console.log(await mailRun({ ...options, maxAttachmentMB: maxAttachment }, { results, history, output, expected }));
  } finally {
    platform.removeFolder(output);
  }
}

export const mailCommand = new Command('mail')
  .description('mail the result of the last run, with its report')
  .addArgument(resultsArgument())
  .option('--smtp <url>', 'the mail server, as smtp://user@host:587 or smtps://user@host:465 (default: SMTP_URL)')
  .option('--from <address>', 'the sender (default: MAIL_FROM)')
  .option('--to <address>', 'a recipient; may be repeated (default: MAIL_TO)', (address, others?: string[]) => [
    ...(others ?? []),
    address,
  ])
  .addOption(new Option('--when <condition>', 'when to send').choices(['always', 'failure']).default('always'))
  .option('--subject <text>', 'text to put before the result in the subject')
  .option('--report-url <url>', 'where the report is published')
  .option('--max-attachment <MB>', 'leave out the report if it is larger than this (default: 10)', Number)
  .addOption(expectOption())
  .addOption(historyOption())
  .addHelpText(
    'after',
    '\nThe password of the user in the URL comes from SMTP_PASSWORD. For OAuth 2, set SMTP_ACCESS_TOKEN,\nor SMTP_TENANT_ID, SMTP_CLIENT_ID and SMTP_CLIENT_SECRET.',
  )
  .action(mail);
