// What a file does outside its classes that gives instances their keys.
import type * as t from '@babel/types';
import { assignedNames, quotedNames } from '../../core/references/elsewhere.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { isSetting, type Reference } from '../../runtime/references.ts';

export class Accounts {
  private assigned?: Set<string>;
  private quoted?: Set<string>;
  private isListed = false;

  constructor(private readonly code: string) {}

  /** The names that the file assigns on other objects. One class that is sure to be evaluated lists them for all. */
  forOthers(isTopLevel: boolean): string[] {
    if (this.isListed || !isTopLevel) return [];
    this.isListed = true;
    return [...(this.assigned ??= assignedNames(this.code))];
  }

  /** Of the names that a class reads and never sets, those that the file assigns elsewhere or has as a string. */
  forClass(references: Reference[], node: t.Class): string[] {
    const own = new Set<string | undefined>(
      node.body.body.map((member) => ('key' in member ? keyName(member) : undefined)),
    );
    for (const reference of references)
      if (isSetting(reference) || reference.access === 'probe') own.add(reference.name);
    const isAccounted = (name: string): boolean =>
      (this.assigned ??= assignedNames(this.code)).has(name) ||
      (this.quoted ??= quotedNames(this.code)).has(name);
    return [...new Set(references.map(({ name }) => name))].filter(
      (name) => !own.has(name) && isAccounted(name),
    );
  }
}
