// Sends an operation that resolves a user's locator, with the locator memory looking on.
import type { Call } from '../calls/call';
import type { Lookup } from '../calls/locator-observer';
import type { NotYet } from '../calls/retry';
import { enginesFor, testIdAttributeOf } from '../locators/selector-engines';
import { ask, type Answer, type ArgsOf, type OperationName, type Place } from './client';

const PRESENCE = ['present', 'visible', 'enabled', 'editable', 'focused', 'viewportRatio'];

function lookupOf(
  call: Call,
  { frame, steps, realm = 'engine' }: Place,
  operation: OperationName,
  args: unknown,
): Lookup {
  const { page } = call;
  const { property, all, visible } = args as { property?: string; all?: boolean; visible?: boolean };
  const onlyLooks = property ? PRESENCE.includes(property) : visible !== undefined;
  const reads = operation === 'read' || operation === 'elements';
  return {
    via: 'page',
    steps,
    purpose: !reads ? 'act' : call.wantsAbsence ? 'absence' : onlyLooks ? 'presence' : 'read',
    isList: !!all,
    get dialect() {
      const browser = page.connection.traits.engine;
      return { browser, testIdAttribute: testIdAttributeOf(page.context), engines: enginesFor(steps) };
    },
    url: () => Promise.resolve(frame.url),
    run: async (source, elements) => (await frame.realm(realm).call(`(...all) => [(${source})(...all)]`, elements))[0],
  };
}

export function askTracked<Name extends OperationName>(
  call: Call,
  place: Place,
  operation: Name,
  args: ArgsOf<Name>,
  options: { call?: number; patience: number },
): Promise<Answer<Name> | NotYet> {
  const { page, locators } = call;
  // A handle stands for one node, which no later run will see again.
  const isTracked = locators && place.steps.length > 0 && !place.steps.some(({ kind }) => kind === 'element');
  const look = isTracked ? locators.look(lookupOf(call, place, operation, args)) : undefined;
  const asking = ask(page, place, operation, args, { ...options, look });
  if (!look || !locators) return asking;

  const repairIfDue = async (): Promise<Answer<Name> | NotYet> => {
    if (!locators.isRepairDue) return asking;
    const isRepaired = await call.whileRepairing(() => locators.repair());
    if (locators.isHopeless) call.expire();
    return isRepaired ? askTracked(call, place, operation, args, options) : asking;
  };
  return asking.then(repairIfDue, repairIfDue);
}
