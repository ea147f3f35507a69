// What a family needs to know of a class, as plain data that outlives its tree.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { readClass } from '../../core/read/class.ts';
import { classNameOf } from '../../core/read/file.ts';
import type { Referent } from '../../core/read/referent.ts';
import { extendsSignature, takesArguments } from '../../core/read/signature.ts';
import { isIdentifier, isMember, keyName } from '../../core/syntax/expressions.ts';
import { isDecorated } from '../../core/syntax/members.ts';
import type { Surroundings } from '../configuration.ts';
import { systemOfFile } from '../module-system.ts';
import type { SourceFile } from '../source-file.ts';
import { type Construction, readConstruction } from './construction.ts';
import { type Flow, FlowReader } from './flows.ts';

export type Parent = Exclude<Referent, { kind: 'class' }> | { kind: 'class'; start: number };

export interface ClassOutline extends Construction {
  path: string;
  start: number;
  name: string;
  parent?: Parent;
  /** The names of its instance accessors, and of the members that a decorator may make one of. */
  accessors: Set<string>;
  /** It has an accessor whose name only running it can tell, or a decorator that may do anything. */
  isOpaque: boolean;
  /** It has no constructor, and takes its signature from its ancestors. */
  extendsSignature: boolean;
  /** It has a constructor and ivar arguments, so its ancestors' signatures end with it. */
  ownsSignature: boolean;
  flows: Flow[];
}

const isWellKnownSymbol = (key: t.Node): boolean => isMember(key) && isIdentifier(key.object, 'Symbol');

function readAccessors(node: t.Class): Pick<ClassOutline, 'accessors' | 'isOpaque'> {
  const accessors = new Set<string>();
  let isOpaque = isDecorated(node);
  for (const member of node.body.body) {
    if (!('key' in member) || member.static) continue;
    if (!isPinned(member) && !('kind' in member && (member.kind === 'get' || member.kind === 'set')))
      continue;
    const name = keyName(member);
    if (name !== undefined) accessors.add(name);
    else isOpaque ||= !isWellKnownSymbol(member.key);
  }
  return { accessors, isOpaque };
}

/** By the classes' starts. */
export function readOutlines(file: SourceFile, { inModulePackage }: Surroundings): Map<number, ClassOutline> {
  const { classes } = file;
  const flows = new FlowReader(file.scopes, !systemOfFile(file, inModulePackage));
  const outlines = [...classes.sites.values()].map((site): ClassOutline => {
    const { node } = site;
    // Only the class's own macros count here, and its ancestors' may be about to change.
    const shape = readClass(node, classes.isIvar, node.superClass ? 'unknown' : 'base');
    const parent = classes.parentOf(node);
    return {
      path: file.path,
      start: node.start!,
      name: classNameOf(site),
      parent: parent?.kind === 'class' ? { kind: 'class', start: parent.node.start! } : parent,
      ...readAccessors(node),
      ...readConstruction(shape),
      extendsSignature: extendsSignature(shape.signature, shape.constructorNode),
      ownsSignature: Boolean(shape.constructorNode) && takesArguments(shape.signature),
      flows: flows.readClass(site),
    };
  });
  return new Map(outlines.map((outline) => [outline.start, outline]));
}
