// A real SMTP server on loopback, which keeps what it is sent.
import { simpleParser, type ParsedMail } from 'mailparser';
import type { AddressInfo } from 'node:net';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { makeCertificate } from './certificate';
import { test as base } from './project';

export const PASSWORD = 'm@il p/ss#7f3a9%';

export interface Delivery {
  mail: ParsedMail;
  recipients: string[];
  secure: boolean;
}

/** It takes mail from the user "ci" with `PASSWORD`, for anyone but nobody@example.test. */
async function startMailServer(options: SMTPServerOptions) {
  const inbox: Delivery[] = [];
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: options.cert ? [] : ['STARTTLS'],
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      username === 'ci' && password === PASSWORD
        ? done(null, { user: username })
        : done(new Error(`Wrong password ${password}`)),
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith('nobody@') ? new Error('No such mailbox') : undefined),
    onData(stream, { envelope, secure }, done) {
      simpleParser(stream, { keepCidLinks: true }).then((mail) => {
        inbox.push({ mail, secure, recipients: envelope.rcptTo.map(({ address }) => address) });
        done();
      }, done);
    },
    ...options,
  });
  // A client that distrusts the certificate hangs up in mid-handshake.
  server.on('error', () => undefined);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  const url = `smtp://ci:${encodeURIComponent(PASSWORD)}@${host}`;
  return { inbox, host, url, close: () => new Promise<void>((resolve) => server.close(resolve)) };
}

type MailServer = Awaited<ReturnType<typeof startMailServer>>;

export const test = base.extend<{
  mailServer: (options?: SMTPServerOptions) => Promise<MailServer>;
  certificate: { key: Buffer; cert: Buffer; path: string };
}>({
  mailServer: async ({}, use) => {
    const servers: MailServer[] = [];
    await use(async (options = {}) => servers[servers.push(await startMailServer(options)) - 1]!);
    await Promise.all(servers.map((server) => server.close()));
  },
  certificate: ({ project }, use) => use(makeCertificate(project.dir)),
});

export { expect } from '@playwright/test';
