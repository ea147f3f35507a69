// Given the statements that move, decides what becomes of the parameters.
import type * as t from '@babel/types';
import type { Declaration } from '../../core/read/declaration.ts';
import { isSuperStatement, unwrap, usesThis } from '../../core/syntax/expressions.ts';
import { defaultOf, type Field, parameterName, targetOf } from '../../core/syntax/members.ts';
import { freeNames } from '../../core/syntax/names.ts';
import type { Reason } from '../reasons.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import { canWriteOverload } from './overload.ts';
import { typeOf } from './parameters.ts';
import type { Step, Survey } from './survey.ts';
import { reportedUnused } from './unused.ts';

export interface Plan {
  steps: Step[];
  /** Parameters, pattern entries and statements that leave the constructor. */
  removed: Set<t.Node>;
  /** Parameters and pattern entries whose defaults move to their ivars. */
  movedDefaults: Set<t.Node>;
  /** Parameters and pattern entries that stay unused, and get the `_` that type checkers accept. */
  underscored: Set<t.Node>;
  /** The declared field that a new one goes above. The others follow all fields. */
  anchors: Map<Store, Field>;
  /** Nothing but passing arguments on is left for the constructor. */
  mayDropConstructor: boolean;
}

const valueOf = (binder: t.Node): t.Node => (binder.type === 'ObjectProperty' ? binder.value : binder);

function hasEmptyDefault(parameter: t.Node): boolean {
  const initial = defaultOf(parameter) && unwrap(defaultOf(parameter)!);
  return !initial || (initial.type === 'ObjectExpression' && initial.properties.length === 0);
}

class Planner {
  readonly plan: Plan;
  private readonly stores: Store[];
  private readonly params: t.Node[];
  private readonly keepsSignature: boolean;
  /** The names that the code which stays refers to. */
  private readonly used = new Set<string>();

  constructor(
    private readonly survey: Survey,
    steps: Step[],
    private readonly facts: FileFacts,
  ) {
    const moving = steps.filter(({ stores }) => stores.length > 0).map(({ statement }) => statement);
    this.plan = {
      steps,
      removed: new Set(moving),
      movedDefaults: new Set(),
      underscored: new Set(),
      anchors: new Map(),
      mayDropConstructor: false,
    };
    this.stores = steps.flatMap(({ stores }) => stores);
    this.params = survey.constructor.params;
    // Flow has no overloads to keep the types of parameters that go.
    const hasFlowTypes = !facts.source.typescript && this.params.some(typeOf);
    this.keepsSignature = Boolean(facts.task.keepSignature) || facts.typeChecked || hasFlowTypes;

    const declarations = new Set(steps.map(({ statement }) => statement));
    for (const statement of survey.constructor.body.body)
      if (!declarations.has(statement)) freeNames(statement, this.used);
    for (const parameter of this.params) this.noteUses(parameter);
    for (const { statement } of steps) {
      if (statement.type === 'VariableDeclaration') this.noteUses(statement.declarations[0]!.id);
    }
  }

  /** The defaults, computed keys and types in a pattern use names; its own variables do not. */
  private noteUses(node: t.Node): void {
    const target = targetOf(node);
    for (const code of [defaultOf(node), typeOf(node)]) if (code) freeNames(code, this.used);
    if (node.type === 'TSParameterProperty') this.used.add(parameterName(node)!);
    if (target.type === 'ArrayPattern') freeNames(target, this.used);
    for (const entry of target.type === 'ObjectPattern' ? target.properties : []) {
      if (entry.type !== 'ObjectProperty') continue;
      if (entry.computed) freeNames(entry.key, this.used);
      this.noteUses(entry.value);
    }
  }

  private isMigrated(binder: t.Node): boolean {
    return this.stores.some(({ origin }) => origin?.binder === binder);
  }

  /** The ivar that an earlier run, or the author, has made of `parameter`. */
  private existingIvar(parameter: t.Node): Declaration | undefined {
    return this.survey.shape.signature.positional.find((source) => source.parameter === parameter)
      ?.declarations[0];
  }

  private isUnused(binder: t.Node): boolean {
    return !this.used.has(parameterName(valueOf(binder))!);
  }

  private canMoveDefault(binder: t.Node): boolean {
    const initial = defaultOf(valueOf(binder));
    return !initial || (this.survey.isMovable(initial) && !usesThis(initial));
  }

  private canGo(binder: t.Node): boolean {
    const isSpare = this.isMigrated(binder)
      ? this.canMoveDefault(binder)
      : this.existingIvar(binder) &&
        !defaultOf(binder) &&
        this.existingIvar(binder)!.from === parameterName(binder);
    return Boolean(isSpare) && this.isUnused(binder) && !this.used.has('eval');
  }

  private remove(binder: t.Node): void {
    this.plan.removed.add(binder);
    if (this.isMigrated(binder) && defaultOf(valueOf(binder))) this.plan.movedDefaults.add(binder);
  }

  /** `const { x } = options`: its keys become kwargs only by leaving it. */
  private planDestructuring(): Reason | undefined {
    for (const { origin } of this.stores) {
      if (origin?.kind !== 'kwarg' || !origin.declaration) continue;
      const isMoving = this.plan.steps.some(({ statement }) => statement === origin.declaration);
      if (!isMoving) return 'option-order';
      if (!this.canGo(origin.binder!)) return 'key-still-used';
      this.remove(origin.binder!);
    }
    for (const { statement } of this.plan.steps) {
      if (statement.type !== 'VariableDeclaration') continue;
      const { properties } = statement.declarations[0]!.id as t.ObjectPattern;
      if (properties.every((entry) => this.plan.removed.has(entry))) this.plan.removed.add(statement);
      else this.used.add(this.survey.parameters.options!);
    }
    return undefined;
  }

  /** Whether the last parameter has nothing left to do as the options object. */
  private planOptions(last: t.Node): boolean {
    const target = targetOf(last);
    if (target.type !== 'ObjectPattern') {
      // `options?.x` lets null through, and the pattern that would take its place does not.
      const takesNull = this.stores.some(({ origin }) => origin?.kind === 'kwarg' && origin.optional);
      return this.isUnused(last) && hasEmptyDefault(last) && !takesNull;
    }
    // Without an annotation, the keys are all that TypeScript knows of the type.
    if (this.facts.source.typescript && !typeOf(last)) return false;
    for (const entry of target.properties) if (this.canGo(entry)) this.remove(entry);
    return target.properties.every((entry) => this.plan.removed.has(entry)) && hasEmptyDefault(last);
  }

  /** A new field goes above the private field that is set next, unless a public key would then follow it. */
  private planAnchors(): void {
    const { fields } = this.survey;
    const lastPublic = [...fields.values()].findLast(({ type }) => type !== 'ClassPrivateProperty');
    let next: Field | undefined;
    for (const store of this.stores.toReversed()) {
      next = fields.get(store.name) ?? next;
      if (next && !fields.has(store.name) && next.start! > (lastPublic?.start ?? -1))
        this.plan.anchors.set(store, next);
    }
  }

  /** Where the first ivar of a parameter will stand. Unlisted parameters follow in that order. */
  private rank(parameter: t.Node): number {
    const { fields, shape } = this.survey;
    const places = this.stores.map((store, at) => {
      if (store.origin?.binder !== parameter) return Infinity;
      const above = this.plan.anchors.get(store)?.start ?? shape.node.end!;
      return fields.get(store.name)?.start ?? above - 1 + at / this.stores.length;
    });
    return Math.min(...places, this.existingIvar(parameter)?.member.start ?? Infinity);
  }

  private dropParameters(hasKwargs: boolean): void {
    const { params } = this;
    if (hasKwargs && !this.planOptions(params.at(-1)!)) return;
    if (this.used.has('arguments')) return;
    if (this.facts.source.typescript && !canWriteOverload(this.survey, this.facts.source)) return;
    const positional = hasKwargs ? params.length - 1 : params.length;
    let kept = positional;
    while (kept > 0 && this.canGo(params[kept - 1]!)) {
      if (kept < positional && this.rank(params[kept - 1]!) > this.rank(params[kept]!)) break;
      kept--;
    }
    // A plain parameter at the end of the list would be taken for the options object.
    const last = params[kept - 1];
    const endsPlain = last && !this.isMigrated(last) && !this.existingIvar(last);
    if (hasKwargs && endsPlain && !this.onlyPassesOn(params.slice(0, kept))) return;
    for (const parameter of params.slice(kept)) this.remove(parameter);
  }

  /** Whether the body that stays is empty, or a `super()` call that the parent's signature can stand for. */
  private onlyPassesOn(kept: t.Node[]): boolean {
    const { shape, constructor } = this.survey;
    const staying = constructor.body.body.filter(
      (node) => !this.plan.removed.has(node) && node.type !== 'EmptyStatement',
    );
    if (this.facts.source.typescript || this.keepsSignature) return false;
    if (!shape.node.superClass) return staying.length === 0 && kept.length === 0;
    const { inherited } = shape.signature;
    if (typeof inherited === 'string' || staying.length !== 1 || !isSuperStatement(staying[0]!)) return false;
    const passed = ((staying[0] as t.ExpressionStatement).expression as t.CallExpression).arguments;
    return (
      inherited.then === 'nothing' &&
      passed.length === inherited.positional.length &&
      passed.length === kept.length &&
      kept.every(
        (parameter, at) => parameter.type === 'Identifier' && parameterName(passed[at]!) === parameter.name,
      )
    );
  }

  /** Deals with the parameters and keys that stay in the list with no use left. */
  private settleUnused(hasKwargs: boolean): void {
    const { plan, facts } = this;
    const wantsUnderscore = facts.source.typescript || (facts.typeChecked && facts.task.noUnusedParameters);
    for (const parameter of this.params.filter((node) => !plan.removed.has(node))) {
      const target = targetOf(parameter);
      const entries =
        target.type === 'ObjectPattern' ? target.properties.filter((entry) => !plan.removed.has(entry)) : [];
      const isOptions = hasKwargs && parameter === this.params.at(-1) && target.type === 'Identifier';
      for (const binder of [parameter, ...entries]) {
        if (!(this.isMigrated(binder) || isOptions) || !this.isUnused(binder)) continue;
        if (wantsUnderscore) {
          if (!parameterName(valueOf(binder))!.startsWith('_')) plan.underscored.add(binder);
        } else if (!this.keepsSignature && !isOptions && defaultOf(binder) && this.canMoveDefault(binder)) {
          plan.movedDefaults.add(binder);
        }
      }
    }
  }

  private addsLintError(): boolean {
    const after = reportedUnused(this.params, this.used, this.plan);
    if (after.length === 0) return false;
    const usedBefore = new Set(this.used);
    for (const { statement } of this.plan.steps) freeNames(statement, usedBefore);
    const before = reportedUnused(this.params, usedBefore);
    return after.some((name) => !before.includes(name));
  }

  run(): Plan | Reason {
    const last = this.params.at(-1)!;
    const hasKwargs =
      this.stores.some(({ origin }) => origin?.kind === 'kwarg') ||
      this.survey.shape.signature.options === last;
    if (hasKwargs && this.isMigrated(last)) return 'options-stored';
    const reason = this.planDestructuring();
    if (reason) return reason;
    this.planAnchors();
    if (!this.keepsSignature) this.dropParameters(hasKwargs);
    this.plan.mayDropConstructor = this.onlyPassesOn(
      this.params.filter((parameter) => !this.plan.removed.has(parameter)),
    );
    this.settleUnused(hasKwargs);
    return !this.keepsSignature && this.addsLintError() ? 'unused-parameter' : this.plan;
  }
}

/** The plan that moves `steps`, or the reason that there is none. */
export function planSteps(survey: Survey, steps: Step[], facts: FileFacts): Plan | Reason {
  return new Planner(survey, steps, facts).run();
}
