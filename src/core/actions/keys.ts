import type { Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { attempt } from '../engine/operate';
import { Devices } from '../input/devices';
import { keysFor, noteTyping, runsOf, sendKeys, typeRuns } from '../input/keyboard';
import { newToken, sendGuarded, withInput } from '../input/send-input';
import { NotYet, retry } from '../calls/retry';
import { requireText } from './fill';
import type { KeyOptions } from './options';

/** Focuses the element and sends `keys`. It tries again if the element lost the focus before the first key arrived. */
function focusAndSend(
  call: Call,
  steps: Step[],
  keys: object[] | undefined,
  options: KeyOptions,
  text?: string[],
): Promise<void> {
  return retry(call, () =>
    withInput(call, async () => {
      const token = newToken();
      const focused = await attempt(call, steps, 'focus', { typing: true, token: keys && token });
      if (focused instanceof NotYet) return focused;
      const { password, isOpaque } = focused.value;
      if (text) call.typed = { text: text.join(''), isPassword: password };
      if (text && isOpaque) await noteTyping(call, text.join(''));
      if (keys) {
        if (call.observer) await call.observer.beforeInput();
        const send = (): Promise<void> =>
          isOpaque ? sendKeys(call, keys) : call.page.part(Devices).type(focused.place.frame, keys);
        const { outcome } = await sendGuarded(
          call,
          { token, places: [focused.place, ...focused.owners] },
          send,
          options.noWaitAfter,
        );
        if (outcome !== 'landed') return new NotYet('it lost the focus just as the keys arrived');
      }
      return typeRuns(call, text?.slice(keys ? 1 : 0) ?? [], options.delay);
    }),
  );
}

export async function press(call: Call, steps: Step[], key: string, options: KeyOptions): Promise<void> {
  requireText(key);
  await focusAndSend(call, steps, call.page.part(Devices).chord(key, options.delay), options);
}

export async function typeInto(call: Call, steps: Step[], text: string, options: KeyOptions): Promise<void> {
  requireText(text);
  const runs = runsOf(text, options.delay);
  await focusAndSend(call, steps, keysFor(call.page, runs[0] ?? '', options.delay), options, runs);
}
