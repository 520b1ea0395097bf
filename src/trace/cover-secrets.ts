// Takes a screenshot in which every field that shows a secret is covered.
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../base/deadline';
import { log } from '../base/log';
import type { Queue } from '../base/queue';
import { hasSecrets, showsSecret } from '../base/secrets';
import type { PageDocument } from '../core/engine/page-document';
import { countDrawings, coverFields, readFields } from '../in-page/scripts/secret-fields';

/** A frame that does not answer within this time may be showing a secret, so all of it is covered. */
const ANSWER_MS = 1000;
/** A frame that does not paint its covers within this time, being busy or out of view, is covered entirely too. */
const DRAW_MS = 300;
/** The animation frames to wait. Chromium captures a cross-site frame as it was last painted, which lags behind. */
const DRAWINGS = 3;
const POLL_MS = 15;
/** A screenshot of a hidden tab may never finish. After this long, it stops blocking the test's own screenshots. */
const TURN_MS = 3000;

/** Elements of one document that have to be covered. */
interface SecretFields {
  document: PageDocument;
  ids: number[];
  /** The `<iframe>` around them, which is covered instead if they cannot be. */
  owner?: SecretFields;
}

export interface Covered<T> {
  picture: T;
  /** False if a secret was typed while the picture was taken, and so may be in it. */
  isSafe: boolean;
}

let pictures = 0;

/** Finds the fields that show a secret, in all frames. It also removes the covers that were added for `picture`. */
async function findSecrets(document: PageDocument, picture: number, owner?: SecretFields): Promise<SecretFields[]> {
  if (!hasSecrets()) return [];
  const { value, frames } = await document.run(readFields, picture);
  const ids = value.texts.flatMap(([id, text]) => (showsSecret(text) ? id : []));
  const inFrames = await Promise.all(
    frames.map(async (frame, index) => {
      const whole = { document, ids: value.frameIds.slice(index, index + 1), owner };
      const finding = findSecrets(frame, picture, whole).catch(
        log.trace.dropped('a frame that has gone shows nothing'),
      );
      return (await frame.answers(finding, ANSWER_MS)) ? ((await finding) ?? []) : [whole];
    }),
  );
  return [...(ids.length ? [{ document, ids, owner }] : []), ...inFrames.flat()];
}

/** Whether a frame repaints in time. It is polled from Node, since a page's fake clock could hang a wait there. */
async function repaints(frame: PageDocument): Promise<boolean> {
  const count = async (): Promise<number> => (await frame.run(countDrawings, DRAWINGS)).value;
  const counting = (async (): Promise<boolean> => {
    const wanted = (await count()) + DRAWINGS;
    for (const end = performance.now() + DRAW_MS; performance.now() < end; await delay(POLL_MS))
      if ((await count()) >= wanted) return true;
    return false;
  })().catch(log.trace.dropped('a frame that has gone draws nothing'));
  return (await frame.answers(counting, ANSWER_MS)) && !!(await counting);
}

/** Covers the elements or, failing that, a frame around them. Resolves to what it covered. */
async function cover(fields: SecretFields, picture: number): Promise<SecretFields> {
  const { document, ids, owner } = fields;
  const covering = document.run(coverFields, { picture, ids });
  if (owner && !(await document.answers(covering, ANSWER_MS))) return cover(owner, picture);
  await covering;
  return !owner || (await repaints(document)) ? fields : cover(owner, picture);
}

function isAmong(covered: SecretFields[], { document, ids, owner }: SecretFields): boolean {
  const there = covered.flatMap((old) => (old.document.frame.id === document.frame.id ? old.ids : []));
  return ids.every((id) => there.includes(id)) || (!!owner && isAmong(covered, owner));
}

/** `turns` is the queue of the test's own screenshots, which must never show a cover. */
export async function withSecretsCovered<T>(
  top: PageDocument,
  shoot: () => Promise<T>,
  turns?: Queue,
): Promise<Covered<T>> {
  const picture = ++pictures;
  const found = await findSecrets(top, picture);
  let covered: SecretFields[] = [];
  const take = async (): Promise<Covered<T>> => {
    const covering = found.map((fields) => cover(fields, picture));
    const taking = Promise.all(covering).then((done) => {
      covered = done;
      return shoot();
    });
    await Promise.allSettled([taking, ...covering]);
    const fields = await findSecrets(top, picture);
    return { picture: await taking, isSafe: fields.every((now) => isAmong(covered, now)) };
  };
  if (!found.length || !turns) return take();
  const redrawn = (): Promise<unknown> =>
    Promise.all(covered.filter(({ owner }) => owner).map(({ document }) => repaints(document)));
  return new Promise((resolve) => {
    void turns.run(() => {
      const taking = take();
      resolve(taking);
      return within(TURN_MS, Promise.allSettled([taking]).then(redrawn), () => undefined);
    });
  });
}
