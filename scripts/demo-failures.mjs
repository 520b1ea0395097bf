// `npm run demo:failures`: runs tests that go wrong on purpose, and shows the report, the flaky tests and the mail.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { browsers, setUpPrograms } from './set-up/programs.mjs';
import { setUpProject } from './set-up/project.mjs';
import { drivewright, playwright, run } from './set-up/run.mjs';

await setUpProject();
if ((await setUpPrograms(browsers)).length === browsers.length) process.exit(1);
const { SMTPServer } = await import('smtp-server');
const { simpleParser } = await import('mailparser');

// A folder of its own keeps these failures out of the example's report and history.
const cwd = resolve('test-results/failures');
const config = resolve('tests/failures');
mkdirSync(cwd, { recursive: true });

let message;
const server = new SMTPServer({
  disabledCommands: ['AUTH', 'STARTTLS'],
  disableReverseLookup: true,
  onData: (stream, _session, done) => void buffer(stream).then((bytes) => done(void (message = bytes)), done),
});
await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
const env = { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}` };
await run([...playwright, '--config', config, ...process.argv.slice(2)], { cwd, env });
server.close();
if (!message) process.exit(1);

console.log('\nThe failures above are on purpose. `drivewright flaky` says, over every run of this demo:\n');
await run([...drivewright, 'flaky'], { cwd });
writeFileSync(resolve(cwd, 'mail.eml'), message);
writeFileSync(resolve(cwd, 'mail.html'), (await simpleParser(message)).html);
console.log(`\nThe mail is at ${pathToFileURL(resolve(cwd, 'mail.html'))}`);
process.exitCode = await run([...drivewright, 'report'], { cwd });
