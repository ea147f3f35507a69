// The way back: macros become plain constructors.
import type * as t from '@babel/types';
import { findClashes } from '../../core/expand/hygiene.ts';
import { asksParent } from '../../core/expand/parameters.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { type ClassShape, isModel } from '../../core/read/class.ts';
import { takesArguments } from '../../core/read/signature.ts';
import { placeOf } from '../../project/file-error.ts';
import { extendedNames, extendsSignature } from '../find/extended.ts';
import { emptyPass, type Pass } from '../pass.ts';
import type { FileFacts } from '../plan/facts.ts';
import { prove } from '../prove/prove.ts';
import type { Reason } from '../reasons.ts';
import { covers, type Edit, rangeOf } from '../text/edits.ts';
import { ejectClass } from './class.ts';
import { removeImports } from './import.ts';

function attempt(shape: ClassShape, facts: FileFacts): Edit[] | Reason {
  if (isModel(shape)) return 'uses-models';
  if (asksParent(shape)) return 'unknown-parent';
  if (findClashes(shape, schedule(shape))) return 'name-clash';
  for (const declares of facts.typed ? [false, true] : [false]) {
    const edits = ejectClass(shape, facts, declares);
    if (prove(shape, edits, facts).holds) return edits;
  }
  return 'proof-failed';
}

export function ejectPass(facts: FileFacts): Pass {
  const { source, macros, task } = facts;
  const pass = emptyPass();
  if (!macros) return pass;
  const shapes = [...macros.shapes.values()].filter(({ calls }) => calls.size > 0);
  const results = new Map(shapes.map((shape) => [shape, attempt(shape, facts)]));
  const staying = shapes.filter((shape) => typeof results.get(shape) === 'string' && extendsSignature(shape));
  const extended = extendedNames(source, staying, task.extended);
  const { edits } = pass;
  const calls = new Set<t.Node>();

  for (const [shape, attempted] of results) {
    const { node, declarations } = shape;
    const name = macros.names.get(node)!;
    const result =
      typeof attempted !== 'string' && takesArguments(shape.signature) && extended.has(name)
        ? 'subclass-signature'
        : attempted;
    if (typeof result === 'string') {
      pass.skips.push(
        ...declarations.map((one) => ({
          ...placeOf(one.place),
          class: name,
          name: one.name,
          reason: result,
          offset: one.place.start!,
        })),
      );
    } else if (edits.some((edit) => covers(rangeOf(node), edit))) {
      pass.unfinished = true;
    } else {
      edits.push(...result);
      for (const call of shape.calls) calls.add(call);
      pass.classes++;
      pass.migrated += declarations.length;
    }
  }
  edits.push(...removeImports(macros.use.bindings, calls, source));
  return pass;
}
