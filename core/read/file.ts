// Reads the classes of a file that Babel has traversed.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { isMember, unwrap } from '../syntax/expressions.ts';
import { isClass, isDecorated } from '../syntax/members.ts';
import { type ClassShape, readClass } from './class.ts';
import { locate } from '../../plugin/host/paths.ts';
import { bequest, globalBequest, type Inherited } from './signature.ts';

/** Inner classes come before the class around them. */
export function findClasses(program: NodePath<t.Program>, code: string): NodePath<t.Class>[] {
  return locate(program, (node) => isClass(node) && !('declare' in node && node.declare), {
    code,
    word: 'class',
  });
}

function refuseMisplaced(references: NodePath[], shapes: Iterable<ClassShape>): void {
  const placed = new Set([...shapes].flatMap(({ calls }) => [...calls]));
  for (const reference of references) {
    const callee =
      isMember(reference.parent) && reference.key === 'object' ? reference.parentPath! : reference;
    const isCall = callee.key === 'callee';
    // `x = ivar.arg` lacks its parentheses. Elsewhere, an uncalled `ivar` is an ordinary value.
    if (
      isCall
        ? placed.has(callee.parent)
        : !(callee.key === 'value' && callee.parentPath!.parentPath!.isClassBody())
    ) {
      continue;
    }
    throw new MacroError(
      'IVAR_MISPLACED',
      isCall ? callee.parent : callee.node,
      "A macro call must be the whole value of a class field, as in `x = ivar.arg();`, or a statement of the class's " +
        "static block, as in `static { ivar('x'); }`. Move it there.",
    );
  }
}

/** `imported` is for a caller that can read other files: what is inherited from each top-level name. */
export function readClasses(
  classes: NodePath<t.Class>[],
  references: NodePath[],
  imported?: Map<string, Inherited>,
): Map<t.Node, ClassShape> {
  const ivars = new Set(references.map(({ node }) => node));
  const paths = new Map(classes.map((path) => [path.node as t.Node, path]));
  const shapes = new Map<t.Node, ClassShape>();
  const started = new Set<t.Node>();

  const inheritedBy = (path: NodePath<t.Class>): Inherited => {
    if (!path.node.superClass) return 'base';
    const parent = unwrap(path.node.superClass);
    if (parent.type !== 'Identifier') return 'unknown';
    const binding = path.parentPath.scope.getBinding(parent.name);
    if (!binding) return globalBequest(parent.name);
    const isImported = binding.scope.path.isProgram() && binding.constantViolations.length === 0;
    if (isImported && imported?.has(parent.name)) return imported.get(parent.name)!;
    const bound = binding.path.node;
    const isVariable = bound.type === 'VariableDeclarator' && bound.id.type === 'Identifier';
    const parentPath = paths.get(isVariable && bound.init ? unwrap(bound.init) : bound);
    // A decorator may put another class in its place.
    const shape = parentPath && binding.constant && !isDecorated(parentPath.node) && read(parentPath);
    return shape ? bequest(shape.signature, shape.constructorNode) : 'unknown';
  };

  const read = (path: NodePath<t.Class>): ClassShape | undefined => {
    if (!started.has(path.node)) {
      started.add(path.node);
      shapes.set(
        path.node,
        readClass(path.node, (node) => ivars.has(node), inheritedBy(path)),
      );
    }
    return shapes.get(path.node);
  };

  classes.forEach(read);
  refuseMisplaced(references, shapes.values());
  return shapes;
}
