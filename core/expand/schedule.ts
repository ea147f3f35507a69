// Decides which fields move into the constructor. Ivars are set there, after all plain fields, so a plain field below
// an ivar has to move too, unless nobody could tell the difference:
//
//   size = ivar.arg();
//   area = this.size ** 2;  // moves: as a field it would run first, and be NaN
//   count = 0;              // moves too, since the line above uses `this`; without that line it could stay
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { groupBy } from '../lists.ts';
import type { ClassShape } from '../read/class.ts';
import { codeAround, type Declaration, isSet } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import {
  calleeOf,
  isIdentifier,
  isInert,
  isMember,
  keyName,
  ownMemberName,
  unwrap,
  usesThis,
} from '../syntax/expressions.ts';
import { type Field, isDecorated, isInstanceField, isTypeOnly } from '../syntax/members.ts';
import { walkSharingThis } from '../syntax/walk.ts';
import { type FieldSemantics, STANDARD_FIELDS } from './field-semantics.ts';

/** The statement of the constructor that sets an ivar, or a plain field that has to start after one. */
export interface Initialiser {
  /**
   * How the key is made. `no`: by `this.x = value` alone. `field`: a bare `x;` also stays in the class, to keep the
   * order of the keys. `inline`: by `Object.defineProperty(this, 'x', …)` in the constructor.
   */
  define: 'no' | 'field' | 'inline';
  declaration?: Declaration;
  field?: Field;
  /** The variable that holds a computed key. */
  key?: t.Identifier;
}

type Entry = Omit<Initialiser, 'define'>;

/** Decorators and `accessor` need the field where it is. */
export function isPinned(member: t.Node): boolean {
  return member.type === 'ClassAccessorProperty' || isDecorated(member);
}

function entriesOf({ node, declarations }: ClassShape): Entry[] {
  const byMember = groupBy(declarations, ({ member }): t.Node => member);
  const entries = node.body.body.flatMap((member): Entry[] => {
    const own = byMember.get(member);
    if (own) return own.filter(isSet).map((declaration) => ({ declaration }));
    return isInstanceField(member) && !isTypeOnly(member) ? [{ field: member }] : [];
  });
  const first = entries.findIndex(({ declaration }) => declaration);
  return first < 0 ? [] : entries.slice(first);
}

/** The entry's code that touches the instance as it runs. */
function codeReadingThis({ declaration, field }: Entry): t.Node[] {
  const initial = declaration?.initial;
  const isFactory = initial?.kind === 'factory';
  const values = [
    field?.value,
    declaration && codeAround(declaration),
    initial && !isFactory && valueOf(initial.entry),
  ];
  const reading = values.filter((value): value is t.Expression =>
    Boolean(value && !isInert(value) && usesThis(value)),
  );
  return isFactory && initial.usesThis ? [...reading, valueOf(initial.entry)] : reading;
}

/**
 * Whether `code` may use a key that is not in `started`. `this.size * 2` does not, if `size` is there. `this.load()`
 * and `f(this)` may use any.
 */
function mayUseOtherKeys(code: t.Node, started: Set<string | undefined>): boolean {
  let mayUse = code.type === 'FunctionExpression';
  walkSharingThis(code, (node) => {
    const name = ownMemberName(node);
    if (name !== undefined && started.has(name)) return false;
    mayUse ||= node.type === 'ThisExpression' || node.type === 'Super';
    return !mayUse;
  });
  return mayUse;
}

const nameOf = ({ declaration, field }: Entry): string | undefined => declaration?.name ?? keyName(field!);

/** Svelte makes an accessor of `count = $state(0)` or `this.count = $state(0)`, and takes it in no other form. */
function isRune({ declaration, field }: Entry): boolean {
  const { initial, inner } = declaration ?? {};
  const value = field?.value ?? (inner ? codeAround(declaration!) : initial && valueOf(initial.entry));
  const callee = value && calleeOf(unwrap(value));
  const name = callee && isMember(callee) ? callee.object : callee;
  return isIdentifier(name, '$state') || isIdentifier(name, '$derived');
}

/**
 * Whether the entry stays a field, and so gets its key before the constructor runs. In `a = ivar.arg(); b = 1;` that
 * is `b`, and a bare `a;` has to stay above it, or the keys would come out as b, a. Where the build assigns fields, a
 * bare `a;` would run a setter with `undefined`, so there `b` moves into the constructor if it can.
 */
function definesKeyEarly({ declaration, field }: Entry, { assignsFields }: FieldSemantics): boolean {
  const member = field ?? declaration!.member;
  if (member.type !== 'ClassProperty') return false;
  return isDecorated(member) || (Boolean(field) && (!assignsFields || keyName(member) === undefined));
}

export function schedule(shape: ClassShape, semantics = STANDARD_FIELDS): Initialiser[] {
  const { assignsFields, erasesFields } = semantics;
  const isErased = ({ field }: Entry): boolean =>
    assignsFields && erasesFields && field?.type === 'ClassProperty' && !field.value && !isDecorated(field);
  const entries = entriesOf(shape).filter((entry) => !isErased(entry));
  const lastEarlyKey = entries.findLastIndex((entry) => definesKeyEarly(entry, semantics) && !isRune(entry));
  const methods = new Set(
    shape.node.body.body.flatMap((member) => (member.type === 'ClassMethod' ? [keyName(member)] : [])),
  );
  const started = new Set<string | undefined>();
  const initialisers: Initialiser[] = [];
  let thisWasRead = false;
  let otherKeysMayBeUsed = false;
  let inline = false;

  entries.forEach((entry, position) => {
    const { declaration, field } = entry;
    const name = nameOf(entry);
    const code = codeReadingThis(entry);
    const isPublic = !name?.startsWith('#');
    const pinned = isPinned(field ?? declaration!.member);
    otherKeysMayBeUsed ||= code.some((part) => mayUseOtherKeys(part, started));
    // With a bare `run;` left in the class, `run = this.run.bind(this)` would find undefined in place of the method.
    // So from here on, keys are defined in the constructor.
    inline ||=
      !assignsFields &&
      otherKeysMayBeUsed &&
      isPublic &&
      (Boolean(shape.node.superClass) || methods.has(name));
    const define = isPublic && !pinned && inline ? 'inline' : 'field';

    if (isPublic && !pinned && isRune(entry)) {
      initialisers.push({ ...entry, define: 'no' });
    } else if (declaration) {
      initialisers.push({
        declaration,
        define: !isPublic || pinned || position < lastEarlyKey ? define : 'no',
      });
    } else if (pinned) {
      if (code.length > 0) {
        throw new MacroError(
          'IVAR_FIELD_CANNOT_WAIT',
          field!.key,
          'This field uses `this`, but a decorated or `accessor` field starts before the ivars above it. ' +
            'Give it its value with `ivar({ value: … })`, or move it above the ivars.',
        );
      }
    } else if (isPublic && position > lastEarlyKey) {
      initialisers.push({ field, define: 'no' });
    } else if (define === 'inline' || (field!.value && (thisWasRead || !isInert(field!.value)))) {
      initialisers.push({ field, define });
    }
    thisWasRead ||= code.length > 0;
    started.add(name);
  });
  return initialisers;
}

/** The initialisers by their declarations and moved fields. */
export function indexInitialisers(initialisers: Initialiser[]): Map<Declaration | t.Node, Initialiser> {
  return new Map(
    initialisers.map((initialiser) => [initialiser.declaration ?? initialiser.field!, initialiser]),
  );
}
