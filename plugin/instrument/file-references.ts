// Each class's references, and the names that the rest of the file may set on an instance, as `user.role = 'admin'`
// does. A read of such a name is no typo. All this is read before any class is compiled.
import type * as t from '@babel/types';
import type { FileText } from '../../core/references/file-text.ts';
import { codeOfClass, type OwnCode } from '../../core/references/own-code.ts';
import { type ListedReferences, listReferences } from '../../core/references/references.ts';
import { findSelves } from '../../core/references/selves.ts';
import { forEachUse, listKeyStrings } from '../../core/references/uses.ts';
import { keyName, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isSetting, type Reference } from '../../runtime/references.ts';

export class FileReferences {
  readonly byClass: Map<t.Class, ListedReferences>;
  /** Each `name` in `anything.name =`, other than on `this`. */
  private readonly assigned = new Set<string>();
  private readonly quoted: Set<string>;
  private isListed = false;

  constructor(scopes: Scopes, text: FileText) {
    const { table } = scopes;
    const selves = findSelves(scopes);
    const lent = new Set<string | undefined>();
    forEachUse(table, (name, kind, _, { node }) => {
      if (kind === 'lend') lent.add(name);
      if (kind === 'write' && unwrap((node as t.MemberExpression).object).type !== 'ThisExpression')
        this.assigned.add(name);
    });
    const codeOf = (node: t.Class): OwnCode[] =>
      codeOfClass(node).map((one) => ({ ...one, isLoose: lent.has(one.within) }));
    this.byClass = new Map(
      table.classes.map(({ node }) => [node, listReferences(codeOf(node), selves, text)]),
    );
    this.quoted = listKeyStrings(table);
  }

  /**
   * The names that the file assigns on other objects, for the sake of classes in other files. Only one class carries
   * the list: the first at the top level, since a class in a function may never be evaluated.
   */
  forOthers(isTopLevel: boolean): string[] {
    if (this.isListed || !isTopLevel) return [];
    this.isListed = true;
    return [...this.assigned];
  }

  /** Of the names that a class reads and never sets, those that the file assigns elsewhere or has as a string. */
  forClass(references: Reference[], node: t.Class): string[] {
    const own = new Set<string | undefined>(
      node.body.body.map((member) => ('key' in member ? keyName(member) : undefined)),
    );
    for (const reference of references)
      if (isSetting(reference) || reference.access === 'probe') own.add(reference.name);
    return [...new Set(references.map(({ name }) => name))].filter(
      (name) => !own.has(name) && (this.assigned.has(name) || this.quoted.has(name)),
    );
  }
}
