// Makes each async method of a page object or component a step, and names it in the errors that come out of it.
import { types } from 'node:util';
import { coreOf } from '../api/core-of';
import type { Page } from '../api/public-types';
import { CallSite, reword } from '../base/call-site';
import { DrivewrightError } from '../errors';

type Method = (this: object, ...args: unknown[]) => Promise<unknown>;

const wrapped = new WeakSet<object>();
const named = new WeakSet<Error>();

/** Runs `body` as the step `Class.method`. Arguments stay out of the title, since they may be secret. */
export function asStep<T>(owner: object, method: string, page: Page, body: () => Promise<T>): Promise<T> {
  const site = new CallSite();
  const title = `${owner.constructor.name}.${method}`;
  const core = coreOf(page);
  return core.browser.worker.instruments.run({ title, kind: 'method', page: core, location: () => site.location }, () =>
    body().catch((error: unknown) => {
      if (error instanceof DrivewrightError && !named.has(error)) {
        named.add(error);
        reword(error, `${title} › ${error.message}`);
      }
      throw error;
    }),
  );
}

/** Wraps the async methods of `instance`'s classes, down to but not including `base`. Each class is done once. */
export function wrapMethods<T extends object>(instance: T, base: object, pageOf: (instance: T) => Page): void {
  let prototype = Object.getPrototypeOf(instance) as object;
  for (; prototype !== base && !wrapped.has(prototype); prototype = Object.getPrototypeOf(prototype) as object) {
    wrapped.add(prototype);
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!types.isAsyncFunction(descriptor.value) || types.isGeneratorFunction(descriptor.value)) continue;
      const method = descriptor.value as Method;
      const value: Method = function (...args) {
        return asStep(this, name, pageOf(this as T), () => method.apply(this, args));
      };
      Object.defineProperty(prototype, name, { ...descriptor, value });
    }
  }
}
