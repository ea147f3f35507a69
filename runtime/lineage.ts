// What can be learnt from a prototype chain without running any of its getters.

export function prototypesOf(value: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype ? [prototype, ...prototypesOf(prototype)] : [];
}

export const hasOwn = (holder: object, key: string): boolean =>
  Object.prototype.hasOwnProperty.call(holder, key);

export function ownValue(holder: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, name)?.value;
}

/** The descriptor of `name` on `holder` or on the nearest prototype that has it. */
export function descriptorOf(holder: object, name: string): PropertyDescriptor | undefined {
  return [holder, ...prototypesOf(holder)]
    .map((owner) => Object.getOwnPropertyDescriptor(owner, name))
    .find(Boolean);
}

export function textOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

/**
 * The names that code the plugin never saw sets on `this`: a parent in `node_modules`, or methods mixed
 * into the prototype of a class that it did see.
 */
export function namesSetUnseen(prototype: object, isSeen: boolean): string[] {
  const seen = isSeen ? textOf(ownValue(prototype, 'constructor')) : '';
  return Object.values(Object.getOwnPropertyDescriptors(prototype))
    .flatMap(({ value, get, set }) => [value, get, set].map(textOf))
    .filter((text) => !seen.includes(text))
    .flatMap((text) => [...text.matchAll(/(?:this\d*|self)\.([\w$]+)\s*(?:\?\?|\|\|)?=(?!=)/g)])
    .map((match) => match[1]!);
}
