// `label = this.name` above `name = ivar.arg()`: fields start in source order, so the read gives undefined.
import type * as t from '@babel/types';
import {
  calleeOf,
  isMember,
  keyName,
  memberName,
  ownMemberName,
  stringValue,
  unwrap,
} from '../syntax/expressions.ts';
import { isDecorated, isInstanceField, type Member } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';
import { contains, forEachChildSharingThis, walk } from '../syntax/walk.ts';
import type { ClassShape } from './class.ts';
import { codeAround, type Declaration, isSet } from './declaration.ts';
import { valueOf } from './macro.ts';
import type { MacroWarning } from './warning.ts';

/** An ivar or a plain field that gets a value, with the code that runs when it starts. */
interface Start {
  name: string | undefined;
  code: t.Node[];
  member: Member;
}

type Method = t.ClassMethod | t.ClassPrivateMethod;

function codeOf(declaration: Declaration): t.Node[] {
  const { initial, model } = declaration;
  const code = initial && !model.has('lazy') ? unwrap(valueOf(initial.entry)) : undefined;
  const isCalled = code && initial?.kind === 'factory' && isFunction(code);
  return [isCalled ? code.body : code, codeAround(declaration)].filter((part) => part !== undefined);
}

function listStarts({ node, declarations }: ClassShape): Start[] {
  return node.body.body.flatMap((member): Start[] => {
    const own = declarations.filter((one) => one.member === member);
    if (own.length > 0)
      return own.filter(isSet).map((one) => ({ name: one.name, code: codeOf(one), member }));
    return isInstanceField(member) && member.value
      ? [{ name: keyName(member), code: [member.value], member }]
      : [];
  });
}

/** The `x` of `this.x = value`, `this.x ??= value` and `this.x++`. */
function assignedName(node: t.Node): string | undefined {
  if (node.type === 'AssignmentExpression') return ownMemberName(unwrap(node.left));
  return node.type === 'UpdateExpression' ? ownMemberName(unwrap(node.argument)) : undefined;
}

/**
 * `this.name ?? 'none'` in a method may be meant for the time before `name` is set. So in a method, only reads
 * outside any test or branch count.
 */
const isBranching = ({ type }: t.Node): boolean =>
  /^(Logical|Conditional|OptionalMember|OptionalCall)Expression$/.test(type);

function statementsBeforeBranch({ body: { body } }: Method): t.Statement[] {
  const end = body.findIndex(
    ({ type }) => !/^(Expression|Return)Statement$|^VariableDeclaration$/.test(type),
  );
  return end < 0 ? body : body.slice(0, end);
}

/** Follows the code that runs as an instance starts. */
class Startup {
  private readonly methods = new Map<string | undefined, Method>();
  /** `x` for `#x = ivar.arg({ reader: true })`. */
  private readonly readers = new Map<string, string>();
  /** Code has run that may have assigned any name. */
  private unknownCodeHasRun = false;

  /** `waiting` has the names that have no value yet. */
  constructor(
    private readonly shape: ClassShape,
    readonly waiting: Set<string | undefined>,
  ) {
    for (const member of shape.node.body.body) {
      const isMethod = member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod';
      if (!isMethod || member.static) continue;
      // Until the field starts, its name reads the prototype's member.
      waiting.delete(keyName(member));
      if (member.kind !== 'set') this.methods.set(keyName(member), member);
    }
    for (const { name, reader } of shape.declarations) if (reader) this.readers.set(name.slice(1), name);
  }

  /**
   * After `ready = this.load()`, a name counts as set if the class has a `this.name = …` anywhere: `load` may have
   * run it.
   */
  private isUnset(name: string): boolean {
    const isAssigned = (): boolean => contains(this.shape.node.body, (node) => assignedName(node) === name);
    return this.waiting.has(name) && !(this.unknownCodeHasRun && isAssigned());
  }

  /**
   * The unset names that `code` reads, each with the member in `code` that leads to the read. For `this.describe()`,
   * where that method reads `this.name`, they are `name` and `this.describe`. Inside a method, `entered` has the
   * methods that have been followed so far.
   */
  run(code: t.Node, entered?: Set<Method>): [name: string, at: t.MemberExpression][] {
    const reads: [string, t.MemberExpression][] = [];
    const callees = new Set<t.Node | undefined>();
    const visit = (node: t.Node): void => {
      if (isFunction(node) || (entered && isBranching(node))) return;
      const [assigned, name] = [assignedName(node), ownMemberName(node)];
      if (assigned !== undefined) this.waiting.delete(assigned);
      if (name === undefined) {
        this.unknownCodeHasRun ||= node.type === 'ThisExpression';
        callees.add(calleeOf(node));
        return forEachChildSharingThis(node, visit);
      }
      const method = this.methods.get(name);
      const isRun = callees.has(node) || method?.kind === 'get';
      this.unknownCodeHasRun ||= isRun;
      const own = this.readers.get(name) ?? name;
      const names = this.isUnset(own) ? [own] : method && isRun ? this.call(method, entered) : [];
      for (const read of names) reads.push([read, node as t.MemberExpression]);
    };
    visit(code);
    return reads;
  }

  private call(method: Method, entered = new Set<Method>()): string[] {
    if (method.async || method.generator || isDecorated(method) || entered.has(method)) return [];
    entered.add(method);
    return statementsBeforeBranch(method)
      .flatMap((statement) => this.run(statement, entered))
      .map(([name]) => name);
  }
}

/** Whether a class may set `name` on an instance: it mentions the name, or has a `fill(this)` or `this[key]`. */
function maySet({ body }: t.Class, name: string): boolean {
  let sets = false;
  walk(body, (node) => {
    const spelled = isMember(node) ? memberName(node) : 'key' in node ? keyName(node) : stringValue(node);
    sets ||= spelled === name || node.type === 'ThisExpression';
    return !sets && ownMemberName(node) === undefined;
  });
  return sets;
}

/** `ancestors` is missing where the file does not show all of them. */
export function findEarlyReads(shape: ClassShape, ancestors: t.Class[] | undefined): MacroWarning[] {
  const starts = listStarts(shape);
  // A decorated or `accessor` field starts before the ivars, wherever it stands.
  const ordered = starts.filter(
    ({ member }) => member.type !== 'ClassAccessorProperty' && !isDecorated(member),
  );
  const startup = new Startup(shape, new Set(ordered.map(({ name }) => name)));
  const mayBeInherited = (name: string): boolean =>
    !name.startsWith('#') && (ancestors?.some((ancestor) => maySet(ancestor, name)) ?? true);
  const rankOf = (name: string): number => starts.findIndex((start) => start.name === name);
  return starts.flatMap(({ name: own, code }): MacroWarning[] => {
    startup.waiting.delete(own);
    // A field gets one warning, since moving it below the last name that it reads mends all its reads. A name that no
    // ancestor could have set is preferred.
    const [read] = code
      .flatMap((part) => startup.run(part))
      .map(([name, at]) => ({ name, at, isDoubtful: mayBeInherited(name) }))
      .sort(
        (one, other) =>
          Number(one.isDoubtful) - Number(other.isDoubtful) || rankOf(other.name) - rankOf(one.name),
      );
    if (!read) return [];
    const { name, at, isDoubtful } = read;
    const [reader, spelled] = [own ?? 'this field', memberName(at)!];
    const way = name === spelled || name === `#${spelled}` ? '' : `, by way of this.${spelled},`;
    const message = `${reader} reads this.${name}${way} before it is set: fields start in source order. Move ${reader} below ${name}.`;
    const condition = isDoubtful ? ({ kind: 'not-inherited', name } as const) : undefined;
    return [{ code: 'early-read', name: spelled, node: at.property, message, condition }];
  });
}
