// chromedriver can go on refusing commands after BiDi has seen a leave prompt close. This driver always does.
import { expect, test } from '@playwright/test';
import { EventEmitter } from 'node:events';
import { sendThroughUnloadPrompt } from '../../../src/browsers/chromium/unload-prompts';

const refusal = { status: 400, body: 'invalid argument: Unexpected dialog type beforeunload' };

function sendTo(replies: { status: number; body: string }[]) {
  const connection = Object.assign(new EventEmitter(), { knownTabs: () => [], tabs: () => Promise.resolve([]) });
  const send = () => Promise.resolve(replies.shift() as never);
  return sendThroughUnloadPrompt(connection as never, {} as never, { method: 'GET', path: '/title' }, send);
}

test('a command is sent until the driver knows that the prompt has closed, and no more', async () => {
  const [title, other] = [200, 404].map((status) => ({ status, body: 'answer' }));
  expect(await sendTo([refusal, refusal, refusal, title!, other!])).toBe(title);
  expect(await sendTo([refusal, other!, title!])).toBe(other);
});
