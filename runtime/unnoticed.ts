// Looking at an object's keys is harmless unless it is a Proxy. A reactive one, such as Vue's, would subscribe the
// running effect to all of them.

type IsProxy = (value: object) => boolean;

/** Node can tell a Proxy from an object. A browser cannot. */
function findProxyTest(): IsProxy | undefined {
  try {
    const host = (globalThis as { process?: { getBuiltinModule(name: string): unknown } }).process;
    return (host!.getBuiltinModule('node:util') as { types: { isProxy: IsProxy } }).types.isProxy;
  } catch {
    return undefined;
  }
}

const isProxy = /* @__PURE__ */ findProxyTest();

/** Whether `value` is known to be a Proxy, or to inherit from one. */
export function isKnownProxy(value: unknown): boolean {
  if (!isProxy || typeof value !== 'object' || value === null || value === Object.prototype) return false;
  return isProxy(value) || isKnownProxy(Object.getPrototypeOf(value));
}

/** A loop that makes a million instances must not keep a million objects waiting. */
const MOST_WAITING = 100;

type Look = (instance: object, options: unknown, last: unknown) => void;

/** Makes `look` skip proxies. Where they cannot be detected, it runs in a microtask, outside any reactive effect. */
export function unnoticed(look: Look): Look {
  let waiting = 0;
  return (instance, options, last) => {
    if (isProxy) {
      if (!isKnownProxy(options) && (last === options || !isKnownProxy(last))) look(instance, options, last);
    } else if (waiting < MOST_WAITING) {
      waiting++;
      void Promise.resolve().then(() => {
        waiting--;
        if ([instance, options, last].every(isReadable)) look(instance, options, last);
      });
    }
  };
}

/** A Proxy may have been revoked meanwhile, as Immer's drafts are. */
function isReadable(value: unknown): boolean {
  try {
    Object.getPrototypeOf(Object(value));
    return true;
  } catch {
    return false;
  }
}
