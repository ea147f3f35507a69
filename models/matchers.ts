// For `expect.extend`: `expect(() => defineMethods(…)).toAddMethod(Class, 'name')`.
import { descriptorOf } from '../runtime/lineage.ts';

export interface MethodPlace {
  /** Looks on the class itself instead of on its instances. */
  static?: boolean;
}

interface Result {
  pass: boolean;
  message(): string;
}

declare global {
  // Jest's own types are a namespace, so that is what has to be extended.
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace jest {
    interface Matchers<R> {
      toAddMethod(target: object, name: string, place?: MethodPlace): R;
      toChangeMethod(target: object, name: string, place?: MethodPlace): R;
    }
  }
}

/** Found without running a getter. */
function methodOf(holder: object, name: string): unknown {
  const { value } = descriptorOf(holder, name) ?? {};
  return typeof value === 'function' ? value : undefined;
}

function watch(
  verb: 'add' | 'change',
  action: unknown,
  target: object,
  name: string,
  place: MethodPlace = {},
): Result {
  if (typeof action !== 'function' || Object(target) !== target || typeof name !== 'string') {
    throw new TypeError(
      `Write it as: expect(() => { … }).to${verb === 'add' ? 'Add' : 'Change'}Method(Class, 'name')`,
    );
  }
  const type = typeof target === 'function' ? target : target.constructor;
  const holder = place.static ? type : target === type ? type.prototype : target;
  const before = methodOf(holder, name);
  action();
  const after = methodOf(holder, name);
  const outcome = !after
    ? 'there is no such method'
    : !before
      ? 'it was added'
      : before === after
        ? 'it was there and stayed the same'
        : 'it was changed';
  const pass = outcome === (verb === 'add' ? 'it was added' : 'it was changed');
  const subject = `the ${place.static ? 'static' : 'instance'} method ${name} of ${type.name}`;
  return {
    pass,
    message: () => `expected the function ${pass ? 'not ' : ''}to ${verb} ${subject}, but ${outcome}`,
  };
}

export function toAddMethod(action: unknown, target: object, name: string, place?: MethodPlace): Result {
  return watch('add', action, target, name, place);
}

export function toChangeMethod(action: unknown, target: object, name: string, place?: MethodPlace): Result {
  return watch('change', action, target, name, place);
}
