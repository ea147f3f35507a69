// Reads a draft's code, and gives what every owner has.
import type * as t from '@babel/types';
import { addTo } from '../../core/lists.ts';
import { type FileText, readFileText } from '../../core/references/file-text.ts';
import type { OwnCode } from '../../core/references/own-code.ts';
import { type ListedReferences, listReferences } from '../../core/references/references.ts';
import type { Selves } from '../../core/references/selves.ts';
import { isNothing, kindOfValue } from '../../core/references/values.ts';
import { calledName, isAsserted, isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { isSetting } from '../../runtime/references.ts';
import type { SourceFile } from '../source-file.ts';
import type { Draft } from './draft.ts';
import { nameAt } from './links.ts';
import { copiesData } from './outside-data.ts';
import { codeAttachedTo } from './own-functions.ts';
import type { Link, Members, OwnReference } from './summary.ts';
import type { Types } from './types.ts';
import { isFunctionOfFile } from './unbound.ts';

type Given = Map<string, (Link | undefined)[]>;

/**
 * A member has a type only if every assignment agrees: `this.tank = new Tank()` in each place that gives it a
 * value.
 */
function agreedTypes(given: Given): Members['types'] {
  return [...given].flatMap(([name, [first, ...others]]): Members['types'] =>
    first && others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? [[name, first]] : [],
  );
}

/** `this.m = this.m.bind(this)` and `this.m = bind(this.m, this)` need an `m`, and so define none. */
function isRebound(name: string, value: t.Node): boolean {
  if (value.type !== 'CallExpression' || !/^(bind|proxy)$/.test(calledName(value) ?? '')) return false;
  const isOwn = (node: t.Node | undefined): boolean =>
    Boolean(node && isMember(node) && node.object.type === 'ThisExpression' && memberName(node) === name);
  return isOwn((value.callee as t.MemberExpression).object) || isOwn(value.arguments[0]);
}

const valueAssignedAt = ({ parent, key }: Site): t.Node | undefined =>
  key === 'left' && parent!.node.type === 'AssignmentExpression' ? unwrap(parent!.node.right) : undefined;

export class MemberReader {
  /** The start of the owner that each method, field or function belongs to. */
  readonly ownerOf = new Map<t.Node, number>();
  readonly text: FileText;

  constructor(
    private readonly file: SourceFile,
    private readonly selves: Map<t.Node, Selves>,
    private readonly types: Types,
  ) {
    this.text = readFileText(file.ast.comments, file.text);
  }

  /** The draft's code that no other owner has, with the functions that are attached to its `this`. */
  private claim({ code, mixing }: Draft, start: number): OwnCode[] {
    const [waiting, claimed] = [[...code], [] as OwnCode[]];
    for (const one of waiting) {
      if (this.ownerOf.has(one.holder)) continue;
      this.ownerOf.set(one.holder, start);
      claimed.push(one);
      for (const self of this.selves.get(one.holder)?.sites ?? []) {
        mixing.addSelf(self);
        waiting.push(...codeAttachedTo(self));
      }
    }
    return claimed;
  }

  /**
   * Lists the references in `code`. In `save: debounce(function () {})`, `this` is only guessed to be the
   * owner. Unless such a function uses one of the owner's names, its references are marked `isLoose`.
   */
  private list(code: OwnCode[], { methods, fields }: Draft): ListedReferences {
    const guessed = code.filter(({ isGuessed, holder }) => isGuessed && this.selves.has(holder));
    const referencesIn = (part: OwnCode[]): OwnReference[] => [
      ...listReferences(part, this.selves, this.text).sites.keys(),
    ];
    if (guessed.length > 0) {
      const set = referencesIn(code.filter(({ isGuessed }) => !isGuessed)).filter(isSetting);
      const known = new Set([...methods, ...fields.keys(), ...set.map(({ name }) => name)]);
      for (const one of guessed) one.isLoose = !referencesIn([one]).some(({ name }) => known.has(name));
    }
    return listReferences(code, this.selves, this.text);
  }

  read(draft: Draft): Members {
    const { site, fields, methods, getters, setters, addresses, parent, mixing } = draft;
    const { scopes } = this.file;
    const code = this.claim(draft, draft.start);
    const { sites, ...leaks } = this.list(code, draft);
    const given: Given = new Map();
    const give = (member: string, value: t.Node | null | undefined, at: Site): void => {
      if (!value || !isNothing(value)) addTo(given, member, value ? this.types.of(value, at) : undefined);
    };
    for (const [name, type] of draft.declaredTypes) addTo(given, name, type);
    for (const [name, value] of fields) if (value && !draft.declaredTypes.has(name)) give(name, value, site);

    const own = new Set(methods);
    const references: OwnReference[] = [];
    for (const [reference, at] of sites as Map<OwnReference, Site>) {
      const { name, access, holds } = reference;
      const value = valueAssignedAt(at);
      if (value && isRebound(name, value)) continue;
      references.push(reference);
      // `(this as any).mark` says that the class may lack it.
      if (isMember(at.node) && isAsserted(at.node.object)) reference.isLoose = true;
      if (access === 'write' || access === 'fill') give(name, value, at);
      if (value && isNothing(value)) reference.isReset = true;
      if (holds === 'function' && access === 'read' && !own.has(name) && isFunctionOfFile(name, at, scopes))
        reference.namesFunction = true;
    }
    return {
      start: draft.start,
      name: draft.name ?? nameAt(addresses),
      addresses,
      parent,
      mixins: mixing.mixins,
      makers: mixing.makers,
      methods,
      getters,
      setters,
      fields: [...fields.keys()],
      values: [...fields].flatMap(([name, value]): Members['values'] => {
        const kind = value && (isNothing(value) ? 'nothing' : kindOfValue(value));
        return kind ? [[name, kind]] : [];
      }),
      privateNames: [],
      types: agreedTypes(given),
      references,
      flows: [],
      isIgnored: this.text.ignoredLines.has(site.node.loc!.start.line) && site.parent !== undefined,
      ...leaks,
      hasComputedWrites: leaks.hasComputedWrites || draft.hasUnnamedMembers,
      copiesData:
        draft.hasUnnamedMembers || (leaks.hasComputedWrites && copiesData(code, this.selves, scopes)),
    };
  }
}
