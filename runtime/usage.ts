import { isSetting, type Reference } from './references.ts';
import type { ValueKind } from './source.ts';

/** What the references of a hierarchy do with one name. */
export interface Usage {
  count: number;
  isRead: boolean;
  isSet: boolean;
  isTested: boolean;
  isSetInConstructor: boolean;
  /** It is set or declared other than by an assignment, so its spelling is on purpose. */
  isInstalled: boolean;
  /** The kind of value of the first write whose kind is known. */
  holds?: ValueKind;
}

export const UNUSED: Usage = {
  count: 0,
  isRead: false,
  isSet: false,
  isTested: false,
  isSetInConstructor: false,
  isInstalled: false,
};

/** The names that are used most come first, and so win a tie between suggestions. */
export function usagesOf(references: Reference[]): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const reference of references) {
    const { name, access, within } = reference;
    if (!usages.has(name)) usages.set(name, { ...UNUSED });
    const usage = usages.get(name)!;
    usage.count++;
    usage.isRead ||= access === 'read' || access === 'test';
    usage.isSet ||= isSetting(reference);
    usage.isTested ||= access === 'test' || access === 'probe';
    usage.isSetInConstructor ||= access === 'write' && within === 'constructor';
    if (access === 'write') usage.holds ??= reference.holds;
    usage.isInstalled ||= access === 'install';
  }
  return new Map([...usages].sort(([, one], [, other]) => other.count - one.count));
}
