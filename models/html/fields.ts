// An instance's ivars as a tree of things to show.
import { InvalidDataError, isDate, show } from '../core/errors.ts';
import { valueOf } from '../core/instance.ts';
import { modelOf } from '../core/model.ts';
import { stateIfAny } from '../core/state.ts';
import type { Ivar } from '../core/types.ts';
import { LIMITS } from '../data/input.ts';
import { escapeKey } from '../decode/form-fields.ts';
import { shapeFor } from '../features/component.ts';

export interface Shown {
  label: string;
  /** The form field's name, such as `address[city]`. */
  name: string;
  description: string;
  /** Either an ivar with its value, or a group of others. */
  ivar?: Ivar;
  value?: unknown;
  /** The value before its cast. `accept` casts what a form sends, so `(n) => n * 100` would otherwise apply twice. */
  given?: unknown;
  children?: Shown[];
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => ENTITIES[char]!);

function withoutHidden(this: object, key: string, value: unknown): unknown {
  return modelOf(this).ivars.get(key)?.shown === false ? undefined : value;
}

export function textOf(value: unknown): string {
  if (isDate(value)) return value.toJSON() ?? '';
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString
    ? String(value)
    : (JSON.stringify(value, withoutHidden) ?? '');
}

function labelOf(key: string): string {
  const words = key
    .replace(/([a-z\d])([A-Z])(?=[a-z])/g, (_, end: string, start: string) => `${end} ${start.toLowerCase()}`)
    .replace(/[_-]+/g, ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const nameIn = (parent: string, key: string): string => (parent ? `${parent}[${key}]` : key);

export function listShown(instance: object, parent = '', depth = 0): Shown[] {
  if (typeof instance !== 'object' || !instance)
    throw new TypeError(`Rendering needs an instance, not ${show(instance)}.`);
  if (depth > LIMITS.depth)
    throw new InvalidDataError(
      `${parent.slice(0, 60)}… is nested more than ${LIMITS.depth} deep. Look for a cycle.`,
    );
  const ivars = modelOf(instance).open.filter(
    ({ shown, name, reader }) => shown !== false && (reader || !name.startsWith('#')),
  );
  return ivars.map((ivar): Shown => {
    const value = valueOf(instance, ivar);
    const name = nameIn(parent, ivar.key);
    const shown = { label: labelOf(ivar.key), name, description: ivar.desc ?? '' };
    const shape = ivar.component && shapeFor(ivar.component, value);
    if (!shape) return { ...shown, ivar, value, given: ivar.rule && stateIfAny(instance)?.raw?.[ivar.index] };
    if (shape === 'one') return { ...shown, children: value ? listShown(value, name, depth + 1) : [] };
    const items = Object.entries((value ?? {}) as Record<string, object>).map(([key, item]): Shown => {
      const [label, step] = shape === 'list' ? [String(Number(key) + 1), key] : [key, escapeKey(key)];
      return {
        label,
        name: nameIn(name, step),
        description: '',
        children: listShown(item, nameIn(name, step), depth + 1),
      };
    });
    return { ...shown, children: items, value };
  });
}
