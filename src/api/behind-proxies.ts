// Suites wrap a page or a locator in a Proxy, or inherit from it. A private field is out of reach through either, so each
// method first finds the real object.
const SELF = Symbol('self');

type Method = (this: unknown, ...args: unknown[]) => unknown;

export const realOf = <T>(value: T): T => (value as { [SELF]?: T } | null | undefined)?.[SELF] ?? value;

function onRealObject(method: Method): Method {
  const { [method.name]: redirected } = {
    [method.name](this: unknown, ...args: unknown[]): unknown {
      return method.apply(realOf(this), args);
    },
  };
  return redirected as Method;
}

const prepared = new WeakSet<object>();

function prepare(prototype: object): void {
  if (prepared.has(prototype)) return;
  prepared.add(prototype);
  for (const key of Reflect.ownKeys(prototype)) {
    const { value, get } = Reflect.getOwnPropertyDescriptor(prototype, key) as { value?: unknown; get?: Method };
    if (get) Object.defineProperty(prototype, key, { get: onRealObject(get) });
    else if (typeof value === 'function' && key !== 'constructor')
      Object.defineProperty(prototype, key, { value: onRealObject(value as Method) });
  }
}

export function allowProxies(wrapper: object): void {
  Object.defineProperty(wrapper, SELF, { value: wrapper, configurable: true });
  prepare(Object.getPrototypeOf(wrapper) as object);
}
