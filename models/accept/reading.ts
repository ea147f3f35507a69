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
import { dataOf, defer, REFUSED, standInFor } from './stand-in.ts';

interface Place {
  path: string;
  source: Source;
  demands: Demands;
  errors: string[];
  scope?: Scope;
  /** For a component that the parameters leave out: its class, and those around it that they leave out too. */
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
    private readonly place: Place,
  ) {
    this.self = standInFor(model, this.result);
    this.origin = { data: params, scope: place.scope, run: this };
  }

  read(): this {
    const lazy = [...this.model.ivars.values()].filter((ivar) => this.attempt(ivar, () => this.start(ivar)));
    for (const ivar of lazy) this.attempt(ivar, () => this.self[ivar.name]);
    return this;
  }

  private attempt(ivar: Ivar, step: () => unknown): unknown {
    try {
      return step();
    } catch (error) {
      return this.refuse(ivar, error, ownOf(this.params, ivar.key) !== undefined);
    }
  }

  /** Says whether the ivar has a lazy default that has to be read in the end. */
  private start(declared: Ivar): boolean {
    const { self, place } = this;
    const ivar = boundTo(declared, self);
    const isOpen = this.isOpen(declared);
    const given = isOpen ? this.givenFor(ivar) : undefined;
    // Any other default is worked out only if something reads it.
    const isNeeded = place.absent
      ? place.demands.isRequired(ivar) || (!ivar.lazy && (ivar.guarded || ivar.env))
      : true;
    if (given !== undefined || (isOpen && isNeeded && !ivar.lazy)) {
      self[ivar.name] = this.resolve(ivar, given);
      return false;
    }
    const initial = ivar.lazy ? () => lazyValue(ivar, self) : ivar.initial;
    defer(self, ivar.name, () => this.resolve({ ...ivar, lazy: undefined, initial }, undefined));
    return isOpen && Boolean(isNeeded);
  }

  private isOpen({ name, key }: Ivar): boolean {
    return !isForbidden(key) && this.model.open.some((ivar) => ivar.name === name);
  }

  private givenFor(ivar: Ivar): unknown {
    const { model, params, place } = this;
    const value = decode(ivar, ownOf(params, ivar.key), place.source, this.self, params);
    if (value instanceof Problem || !place.demands.isMissing(ivar, value)) return value;
    const switchesOn = ({ enable, key }: Ivar): boolean =>
      enable === ivar.name && Boolean(ownOf(params, key));
    return ivar.isFlag && model.open.some(switchesOn) ? true : undefined;
  }

  /** Gives the value for the stand-in, and puts its data into the result. */
  private resolve(ivar: Ivar, given: unknown): unknown {
    const { component, index } = ivar;
    const { demands } = this.place;
    const isGiven = (this.isGiven[index] = given !== undefined);
    const isRequired = demands.isRequired(ivar);
    const isMadeByNew = component && !isGiven && !ivar.initial && !ivar.env;
    const value = isMadeByNew && isRequired ? undefined : resolve(ivar, given, this.self, this.origin);
    const data = component ? dataOf(value) : value;
    const isMissing = isGiven && isRequired ? data === undefined : demands.isMissing(ivar, data);
    if (!this.hasFailed[index]) {
      if (isRequired && (isMissing || data === null))
        return void this.refuse(ivar, new Problem(MISSING, data));
      // A required path leads into a component that is not there.
      if (!value && demands.reachesInto(ivar)) component!.convert(undefined, ivar, this.origin);
    }
    // A plain subclass has its own default, which only its constructor knows.
    const isLeftToNew = isMadeByNew || (!isGiven && ivar.redeclared?.includes('surely'));
    if (isMissing || isLeftToNew || !this.isOpen(ivar)) return value;
    this.result[ivar.key] = data;
    noteCast(this.result, ivar, data, this.origin.raw?.[index]);
    return value;
  }

  private list(ivar: Ivar, why: string, path = pathTo(this.place.path, ivar.key)): void {
    this.place.errors.push(`${path.replace(/^\./, '')} ${why}`);
    this.hasFailed[ivar.index] = true;
  }

  refuse(declared: Ivar, failure: unknown, isGiven = true): false {
    if (misuses.has(failure as object)) throw failure;
    const ivar = inScope(declared, this.place.scope);
    // The sender of the parameters knows no class by its name.
    if (failure instanceof Problem)
      this.list(ivar, complaint(ivar, failure).replace(` of ${ivar.component?.type.name},`, ','));
    // A default that throws after another error most likely lacks that value.
    else if (!isGiven && this.place.errors.length > 0) this.hasFailed[ivar.index] = true;
    else this.list(ivar, `could not be worked out${holdsSecret(ivar) ? '' : `: ${messageOf(failure)}`}`);
    return false;
  }

  make(ivar: Ivar, data: unknown, key: string | number | undefined, scope?: Scope): unknown {
    if (data === REFUSED) return data;
    const { type } = ivar.component!;
    const { errors, demands, absent = [] } = this.place;
    const path = pathTo(pathTo(this.place.path, ivar.key), key);
    // A class that holds itself would be made without end.
    if (data === undefined ? absent.includes(type) : !isPlain(data)) {
      const problem = new Problem(data === undefined ? MISSING : 'an object', data);
      this.list(ivar, complaint(inScope(ivar, this.place.scope), problem), path);
      return REFUSED;
    }
    const known = errors.length;
    const { self } = new Reading(modelOfClass(type), (data ?? {}) as Data, {
      path,
      source: this.isGiven[ivar.index] ? this.place.source : 'data',
      demands: demands.inside(ivar, key),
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
