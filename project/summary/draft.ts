// An owner as its reader finds it, before its code is read.
import type * as t from '@babel/types';
import type { OwnCode } from '../../core/references/own-code.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { entriesOf, valueIn } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { Mixing } from './mixins.ts';
import { codeIn, codeOfDescriptor } from './own-functions.ts';
import type { Address, Link, Owner } from './summary.ts';

/** What class factories call their constructors. */
const CONSTRUCTS = /^(init|initialize|ctor|_*construct)$/;

const hasSetter = (entry: t.Node): boolean => 'kind' in entry && entry.kind === 'set';
const hasGetter = (entry: t.Node): boolean => 'kind' in entry && entry.kind === 'get';

export class Draft {
  start: number;
  /** If it has no name, it is called after its first address, such as `shop.Cart`. */
  name?: string;
  addresses: Address[] = [];
  parent?: Link;
  /** The expression or declaration whose value is the owner, if other files can import that. */
  value?: Site;
  /** It gets members whose names only running the code can tell. */
  hasUnnamedMembers = false;
  borrows = false;
  readonly declaredTypes = new Map<string, Link>();
  readonly code: OwnCode[] = [];
  readonly methods: string[] = [];
  readonly getters: string[] = [];
  readonly setters: string[] = [];
  /** Each field with its initial value, if that is known. */
  readonly fields = new Map<string, t.Node | null | undefined>();
  readonly mixing: Mixing;

  /** It begins at `site`. */
  constructor(
    public kind: Owner['kind'],
    readonly site: Site,
    scopes: Scopes,
  ) {
    this.start = site.node.start!;
    this.mixing = new Mixing(scopes);
  }

  addMethod(name: string | undefined, entry?: t.Node): void {
    if (name === undefined) return;
    this.methods.push(name);
    if (entry && hasGetter(entry)) this.getters.push(name);
    if (entry && hasSetter(entry)) this.setters.push(name);
  }

  /** `name: value`, or `X.name = value`. */
  addMember(name: string | undefined, value: t.Node): void {
    const code = codeIn(value, CONSTRUCTS.test(name ?? '') ? 'constructor' : name);
    this.code.push(...code);
    if (code.some(({ isGuessed }) => !isGuessed)) this.addMethod(name, value);
    else if (name !== undefined) this.fields.set(name, value);
  }

  addDescriptor(name: string | undefined, descriptor: t.Node | undefined): void {
    // In `defineProperty(x, 'size', lazy(…))`, the descriptor is out of sight, and most likely an accessor.
    const keys = descriptor?.type === 'CallExpression' ? ['get', 'set'] : entriesOf(descriptor).map(keyName);
    this.code.push(...codeOfDescriptor(descriptor, name));
    if (name === undefined) return;
    if (!keys.includes('get') && !keys.includes('set')) return void this.fields.set(name, undefined);
    this.methods.push(name);
    if (keys.includes('get')) this.getters.push(name);
    if (keys.includes('set')) this.setters.push(name);
  }

  addEntries(literal: t.Node | undefined, areDescriptors = false): void {
    for (const entry of entriesOf(literal)) {
      const name = keyName(entry);
      this.hasUnnamedMembers ||= name === undefined;
      if (name === '__proto__') this.mixing.addSource(valueIn(entry), this.site);
      else if (areDescriptors) this.addDescriptor(name, valueIn(entry));
      else this.addMember(name, valueIn(entry));
    }
  }
}
