import { expect, test } from '@playwright/test';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { internal } from '../support/internals';

test("the browser pool answers only those who know the run's token", async () => {
  const { stop } = await internal('launch/pool/browser-pool.js').startBrowserPool();
  const [, port, token] = process.env.DRIVEWRIGHT_KEEPER!.split(' ');
  const answerTo = (line: string) => {
    const socket = connect(Number(port), '127.0.0.1');
    socket.write(`${line}\n`);
    return text(socket.once('data', () => socket.end()));
  };
  const claim = { key: 'any', place: 0 };

  expect(await answerTo(JSON.stringify({ token, claim }))).toBe('{"grant":{}}\n');
  expect(await answerTo(JSON.stringify({ token: 'guessed', claim }))).toBe('');
  expect(await answerTo(JSON.stringify({ claim }))).toBe('');
  expect(await answerTo('GET / HTTP/1.1')).toBe('');
  await stop();
});
