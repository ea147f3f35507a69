// Resolves the ivars of one class as `new` would, but on a stand-in, and lists the problems.
import { complaint, messageOf, MISSING, misuses } from '../core/errors.ts';
import { lazyValue } from '../core/instance.ts';
import { boundTo, modelOfClass } from '../core/model.ts';
import { noteCast } from '../core/precast.ts';
import { Problem } from '../core/problem.ts';
import { resolve } from '../core/resolve.ts';
import { holdsSecret, inScope } from '../core/scope.ts';
import type { Ivar, Model, Origin, Run, Scope } from '../core/types.ts';
import { type Data, isForbidden, isPlain, ownOf, pathTo } from '../data/input.ts';
import { decode, type Source } from '../decode/value.ts';
import type { Demands } from './demands.ts';
import { dataOf, defer, lacking, REFUSED, standInFor } from './stand-in.ts';

interface ReadContext {
  path: string;
  source: Source;
  demands: Demands;
  errors: string[];
  scope?: Scope;
  /** Set inside an omitted component: its class, and those of the omitted components around it. */
  absent?: unknown[];
}

export class Reading implements Run {
  readonly result: Data = {};
  private readonly self: Data;
  private readonly origin: Origin;
  /** By the index of the ivar. */
  private readonly isGiven: boolean[] = [];
  private readonly hasFailed: boolean[] = [];

  constructor(
    private readonly model: Model,
    private readonly params: Data,
    private readonly place: ReadContext,
  ) {
    this.self = standInFor(model, this.result);
    this.origin = { data: params, scope: place.scope, run: this };
  }

  read(): this {
    for (const ivar of this.model.ivars.values())
      this.attempt(ivar, () => this.start(boundTo(ivar, this.self)));
    // Reading an ivar evaluates its lazy default.
    for (const ivar of this.model.open)
      if (this.isAsked(ivar)) this.attempt(ivar, () => this.self[ivar.name]);
    return this;
  }

  private attempt(ivar: Ivar, step: () => unknown): void {
    try {
      step();
    } catch (error) {
      this.refuse(ivar, error, ownOf(this.params, ivar.key) !== undefined);
    }
  }

  /** Whether the caller asks for its value. Any other ivar matters only if `new` would refuse it. */
  private isAsked(ivar: Ivar): boolean {
    return (
      ivar.isOpen && !isForbidden(ivar.key) && (!this.place.absent || this.place.demands.isRequired(ivar))
    );
  }

  private start(ivar: Ivar): void {
    const { self } = this;
    const isAsked = this.isAsked(ivar);
    const given = ivar.isOpen ? this.givenFor(ivar) : undefined;
    const canFail = ivar.cast || ivar.allowed !== undefined || ivar.validate || ivar.component || ivar.env;
    if (given !== undefined || (!ivar.lazy && (isAsked || canFail))) {
      self[ivar.name] = this.valueFor(ivar, given);
    } else {
      const initial = ivar.lazy ? () => lazyValue(ivar, self) : ivar.initial;
      defer(self, ivar.name, () => this.valueFor({ ...ivar, lazy: undefined, initial }, undefined));
    }
  }

  private givenFor(ivar: Ivar): unknown {
    const { model, params, place } = this;
    const value = decode(ivar, ownOf(params, ivar.key), place.source, this.self, params);
    if (value instanceof Problem || !place.demands.isMissing(ivar, value)) return value;
    const switchesOn = ({ enable, key }: Ivar): boolean =>
      enable === ivar.name && Boolean(ownOf(params, key));
    return ivar.isFlag && model.open.some(switchesOn) ? true : undefined;
  }

  /** Whether to omit the ivar from the result and let `new` supply it, as for a secret from the environment. */
  private isLeftToNew(ivar: Ivar): boolean {
    const { component, initial, env, redeclared } = ivar;
    const isSecret =
      holdsSecret(inScope(ivar, this.place.scope)) && env?.read(ivar, this.self, this.place.scope);
    // A plain subclass has its own default, which only its constructor knows.
    return Boolean((component && !initial && !env) || isSecret || redeclared?.includes('surely'));
  }

  /** Gives the value for the stand-in, and puts its data into the result. */
  private valueFor(ivar: Ivar, given: unknown): unknown {
    const { component, index, key } = ivar;
    const { demands } = this.place;
    const isGiven = (this.isGiven[index] = given !== undefined);
    if (!this.isAsked(ivar)) return resolve(ivar, given, this.self, this.origin);
    const isRequired = demands.isRequired(ivar);
    const isLeftOut = !isGiven && this.isLeftToNew(ivar);
    // A secret from the environment satisfies `ivar({ required: true })`. An ivar that only the call requires, and a
    // required component, must be in the parameters.
    if (isLeftOut && isRequired && (component || !ivar.required)) return void this.list(ivar, 'required');

    const value = resolve(ivar, given, this.self, this.origin);
    const data = dataOf(value);
    const isMissing = isGiven && isRequired ? data === undefined : demands.isMissing(ivar, data);
    if (!this.hasFailed[index]) {
      if (isRequired && (isMissing || data === null)) return void this.list(ivar, 'required');
      // With `required: ['email.address']` and no `email`, an empty component is read to list the error.
      if (!value && demands.reachesInto(ivar)) component!.convert(undefined, ivar, this.origin);
    }
    if (isMissing || isLeftOut) return value;
    this.result[key] = data;
    noteCast(this.result, ivar, data, this.origin.raw?.[index]);
    return value;
  }

  private list(ivar: Ivar, why: string, path = pathTo(this.place.path, ivar.key)): void {
    this.place.errors.push(`${path.replace(/^\./, '')} ${why}`);
    this.hasFailed[ivar.index] = true;
  }

  refuse(declared: Ivar, failure: unknown, isGiven: boolean): false {
    if (misuses.has(failure as object)) throw failure;
    const ivar = inScope(declared, this.place.scope);
    const isProblem = failure instanceof Problem;
    // `value: this.name.trim()` throws if `name` was refused. A second error would only repeat the first.
    const followsRefusal = !isProblem && this.place.errors.length > 0;
    // `value: this.#compute()` throws on a stand-in but not on an instance, so `new` may still succeed.
    const mayNeedInstance = !isProblem || lacking.has(this.self);
    const isExcused = this.isAsked(ivar) ? followsRefusal : mayNeedInstance;
    if (!isGiven && isExcused) this.hasFailed[ivar.index] = true;
    // A client does not know class names: "a list of Item" becomes "a list".
    else if (isProblem)
      this.list(ivar, complaint(ivar, failure).replace(` of ${ivar.component?.type.name},`, ','));
    else this.list(ivar, `could not be worked out${this.hasSecret() ? '' : `: ${messageOf(failure)}`}`);
    return false;
  }

  /** An exception's message could quote a `shown: false` value that the failing function has read. */
  private hasSecret(): boolean {
    return [...this.model.ivars.values()].some((ivar) => holdsSecret(inScope(ivar, this.place.scope)));
  }

  make(ivar: Ivar, data: unknown, key: string | number | undefined, scope?: Scope): unknown {
    if (data === REFUSED) return data;
    const { type } = ivar.component!;
    const { errors, demands, absent = [] } = this.place;
    const path = pathTo(pathTo(this.place.path, ivar.key), key);
    // `next = ivar({ component: Node })` inside `Node` would recurse for ever.
    if (data === undefined ? absent.includes(type) : !isPlain(data)) {
      const problem = new Problem(data === undefined ? MISSING : 'an object', data);
      this.list(ivar, complaint(inScope(ivar, this.place.scope), problem), path);
      return REFUSED;
    }
    const known = errors.length;
    const { self } = new Reading(modelOfClass(type), (data ?? {}) as Data, {
      path,
      source: this.isGiven[ivar.index] ? this.place.source : 'data',
      demands: demands.inside(ivar, key, data !== undefined),
      errors,
      scope,
      absent: data === undefined ? [...absent, type] : this.place.absent,
    }).read();
    this.hasFailed[ivar.index] ||= errors.length > known;
    return self;
  }

  isIncomplete({ index }: Ivar): boolean {
    return Boolean(this.hasFailed[index]);
  }
}
