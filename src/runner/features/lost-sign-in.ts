// Explains a failure that follows the reset of a sign-in from `beforeAll`, which a suite from Mocha expects to last.
import type { TestInfo } from '@playwright/test';
import { showsSecret } from '../../base/secrets';
import type { RawCommand } from '../../protocol/connection';
import { addLines } from '../../report/evidence/failure-activity';
import { hasFailed } from '../../report/evidence/test-evidence';
import type * as SignIns from '../../selenium/sign-in-state';
import type { TestScope } from '../test-scope';
import type { Feature } from '../worker';

interface HookSignIn extends SignIns.SignIn {
  /** The test that the runner ran the hook for. */
  first: TestInfo;
  /** Set once that test has begun. If it never does, the hook was an `afterAll`, or it failed. */
  wasBeforeTest?: boolean;
}

const signIns = (): typeof SignIns => require('../../selenium/sign-in-state') as typeof SignIns;

/** `guardSendKeys` has seen the command first, so a password is known as a secret by now. */
const typesPassword = ({ path, data }: RawCommand): boolean =>
  path.endsWith('/value') && showsSecret(String(data?.text));

/** Whether a command hands the browser a session without the application's form. */
const storesSession = ({ method, path, data }: RawCommand): boolean =>
  method === 'POST' &&
  (path === '/cookie' ||
    /setItem|Storage\S* ?=[^=]|\.cookie ?=[^=]/.test(String(data?.script)) ||
    (path === '/url' && /log-?[io]n|sign-?[io]n|auth|token|session/i.test(String(data?.url))));

const isInput = ({ method, path }: RawCommand): boolean => method === 'POST' && /\/(click|value|actions)$/.test(path);

/** The runner does not say which `describe` a hook belongs to, but it covers at least that of its first test. */
const isBeside = ({ titlePath }: TestInfo, first: TestInfo): boolean =>
  first.titlePath.slice(0, -1).every((title, at) => title === titlePath[at]);

export const lostSignIn: Feature = (worker) => {
  let known: HookSignIn[] = [];
  /** The running hook, once it has done something that could sign in. */
  let hook: { scope: TestScope; typedPassword: boolean } | undefined;
  let testSignsIn = false;

  worker.drivers.beforeCommand.add((browser, command) => {
    const scope = worker.test as TestScope | undefined;
    if (worker.browsers.isInTest) {
      testSignsIn ||= typesPassword(command) || (command.path !== '/url' && storesSession(command));
    } else if (scope && scope.options.isolation !== 'none' && (isInput(command) || storesSession(command))) {
      if (hook?.scope !== scope) {
        const own = (hook = { scope, typedPassword: false });
        scope.onEnd(async () => {
          const { info } = scope;
          // An `afterAll` runs for a test that has already taken time.
          const state = info.duration || info.errors.length ? undefined : await signIns().readState(browser);
          const earlier = known.find(({ first }) => first === info);
          const typedPassword = own.typedPassword || !!earlier?.typedPassword;
          if (state) known = [...known.filter((one) => one !== earlier), { state, typedPassword, first: info }];
        });
      }
      hook.typedPassword ||= typesPassword(command);
    }
    return undefined;
  });

  return async (test) => {
    const { info } = test;
    testSignsIn = false;
    known = known.filter(({ first, wasBeforeTest }) => first === info || (wasBeforeTest && isBeside(info, first)));
    for (const one of known) one.wasBeforeTest = true;
    if (!known.length || test.options.isolation === 'none') return;
    const lease = await test.lease();
    const visited = new Set<string>();
    lease.onOpen.push((context) => signIns().noteHosts(context, visited));
    test.observe('insideStep', (call, run) =>
      run().finally(() => (testSignsIn ||= !!call.typed?.isPassword || /\baddCookies\b/.test(call.title))),
    );
    test.onEnd(async () => {
      const [error] = info.errors;
      if (!error || !hasFailed(info) || info.status === 'interrupted' || testSignsIn || !lease.context) return;
      const now = await signIns().readState(lease.context.browser);
      const lost = now && known.findLast((signIn) => signIns().isLost(signIn, now, visited));
      if (lost) addLines(error, signIns().explainLoss(lost));
    });
  };
};
