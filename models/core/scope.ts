// What a component takes from its owners: the names of its variables, and whether it may be shown.
import { modelOfClass } from './model.ts';
import type { Ivar, Scope } from './types.ts';

/** The scope of what `ivar` holds, given that of its instance. */
export function scopeOf({ key, shown, model: { settings } }: Ivar, outer?: Scope): Scope | undefined {
  const path = outer?.path ?? (settings.envPrefix ? [settings.envPrefix] : undefined);
  const hidden = outer?.hidden || shown === false;
  const bare = outer?.bare !== false && settings.envFallback !== false;
  return path || hidden ? { path: path && [...path, key], bare, hidden } : undefined;
}

export const scopeOfItem = (scope: Scope | undefined, key: string | number): Scope | undefined =>
  scope?.path ? { ...scope, path: [...scope.path, String(key)] } : scope;

/** Inside a component with `shown: false`, every ivar has it. */
export const inScope = (ivar: Ivar, scope?: { hidden?: boolean }): Ivar =>
  scope?.hidden ? { ...ivar, shown: false } : ivar;

/** Whether the ivar, or one in its component, has `shown: false`. */
export function holdsSecret({ shown, component }: Ivar, above: unknown[] = []): boolean {
  if (shown === false || !component || above.includes(component.type)) return shown === false;
  const { ivars } = modelOfClass(component.type);
  return [...ivars.values()].some((ivar) => holdsSecret(ivar, [...above, component.type]));
}
