// Decides what starts where. Fields start before the constructor's body, so a plain field that follows
// an ivar has to move into the constructor unless nobody could tell the difference.
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import type { ClassShape } from '../read/class.ts';
import { type Declaration, isSet } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import { isInert, keyName, ownMemberName, usesThis } from '../syntax/expressions.ts';
import { type Field, isDecorated, isInstanceField, isTypeOnly } from '../syntax/members.ts';
import { walkSharingThis } from '../syntax/walk.ts';

/** An ivar or a moved field, at its turn in the constructor. */
export interface Turn {
  /** `field` leaves a bare field to hold the key's place; `inline` defines the key at its turn. */
  define: 'no' | 'field' | 'inline';
  declaration?: Declaration;
  field?: Field;
  /** The variable that holds a computed key. */
  key?: t.Identifier;
}

type Entry = Omit<Turn, 'define'>;

/** Decorators and `accessor` need the field where it is. */
export function isPinned(member: t.Node): boolean {
  return member.type === 'ClassAccessorProperty' || isDecorated(member);
}

function entriesOf({ node, declarations }: ClassShape): Entry[] {
  const entries = node.body.body.flatMap((member): Entry[] => {
    const own = declarations.filter((declaration) => declaration.member === member);
    if (own.length > 0) return own.filter(isSet).map((declaration) => ({ declaration }));
    return isInstanceField(member) && !isTypeOnly(member) ? [{ field: member }] : [];
  });
  const first = entries.findIndex(({ declaration }) => declaration);
  return first < 0 ? [] : entries.slice(first);
}

/** The entry's code, if it touches the instance as it runs. */
function codeReadingThis({ declaration, field }: Entry): t.Node | undefined {
  const initial = declaration?.initial;
  if (initial?.kind === 'factory') return initial.usesThis ? valueOf(initial.entry) : undefined;
  const value = initial ? valueOf(initial.entry) : field?.value;
  return value && !isInert(value) && usesThis(value) ? value : undefined;
}

/** Whether `code` may see more of the instance than the keys in `started`. */
function looksBeyond(code: t.Node, started: Set<string | undefined>): boolean {
  let looks = code.type === 'FunctionExpression';
  walkSharingThis(code, (node) => {
    const name = ownMemberName(node);
    if (name !== undefined && started.has(name)) return false;
    looks ||= node.type === 'ThisExpression' || node.type === 'Super';
    return !looks;
  });
  return looks;
}

const nameOf = ({ declaration, field }: Entry): string | undefined => declaration?.name ?? keyName(field!);

function holdsKey({ declaration, field }: Entry): boolean {
  const member = field ?? declaration!.member;
  return member.type === 'ClassProperty' && (Boolean(field) || isDecorated(member));
}

export function schedule(shape: ClassShape): Turn[] {
  const entries = entriesOf(shape);
  const lastKeyHolder = entries.findLastIndex(holdsKey);
  const methods = new Set(
    shape.node.body.body.flatMap((member) => (member.type === 'ClassMethod' ? [keyName(member)] : [])),
  );
  const started = new Set<string | undefined>();
  const turns: Turn[] = [];
  let thisWasRead = false;
  let lookedBeyond = false;
  let inline = false;

  entries.forEach((entry, position) => {
    const { declaration, field } = entry;
    const name = nameOf(entry);
    const code = codeReadingThis(entry);
    const isPublic = !name?.startsWith('#');
    const pinned = isPinned(field ?? declaration!.member);
    lookedBeyond ||= code !== undefined && looksBeyond(code, started);
    // A bare field would hide the inherited value from `run = this.run.bind(this)` and its like.
    inline ||= lookedBeyond && isPublic && (Boolean(shape.node.superClass) || methods.has(name));
    const define = isPublic && !pinned && inline ? 'inline' : 'field';

    if (declaration) {
      turns.push({ declaration, define: !isPublic || pinned || position < lastKeyHolder ? define : 'no' });
    } else if (pinned) {
      if (code) {
        throw new MacroError(
          'IVAR_FIELD_CANNOT_WAIT',
          field!.key,
          'This field uses `this`, but a decorated or `accessor` field starts before the ivars above it. ' +
            'Give it its value with `ivar({ value: … })`, or move it above the ivars.',
        );
      }
    } else if (define === 'inline' || (field!.value && (thisWasRead || !isInert(field!.value)))) {
      turns.push({ field, define });
    }
    thisWasRead ||= code !== undefined;
    started.add(name);
  });
  return turns;
}
