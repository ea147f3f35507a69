// Adds what compiled code needs to its file: imports, in the file's own module system, and inline functions.
import type { template as Template } from '@babel/core';
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { INHERITANCE_SOURCE, type InheritanceFunction } from '../../core/expand/inheritance-source.ts';
import { PACKAGE } from '../../core/package-name.ts';
import * as b from '../../core/syntax/build.ts';
import { isIdentifier, isMember, memberName, stringValue } from '../../core/syntax/expressions.ts';
import { contains, walk } from '../../core/syntax/walk.ts';
import type { ModuleSystem } from '../../project/module-system.ts';
import { type Loading, systemOf } from './runtime-access.ts';

export interface Host extends Loading {
  template: typeof Template;
}

/** The factory of a `jest.mock` or `vi.mock`, which is hoisted and may not use the file's variables. */
export function mockFactoryOf(path: NodePath): NodePath<t.ArrowFunctionExpression> | undefined {
  const factory = path.findParent(({ parent, key, node }) => {
    if (parent.type !== 'CallExpression' || key !== 1 || !node.type.endsWith('FunctionExpression'))
      return false;
    const { callee } = parent;
    if (!isMember(callee) || memberName(callee) !== 'mock') return false;
    return (
      stringValue(parent.arguments[0]) !== undefined || contains(callee, (part) => isIdentifier(part, 'jest'))
    );
  });
  return (factory as NodePath<t.ArrowFunctionExpression> | null) ?? undefined;
}

/** In a classic script this is a global, so it is a name that no other script has. */
const WATCH = 'ivarCodemod_watch';

interface Additions {
  /** Local names, by module and export. */
  imports: Map<string, Map<string, string>>;
  functions: Map<InheritanceFunction, string>;
}

export class Imports {
  private readonly additions = new Map<NodePath, Additions>();
  private readonly system: ModuleSystem | undefined;
  private readonly header: t.Comment[];

  /** Made before the macro's import is removed, which may be the file's only module syntax. */
  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly host: Host,
  ) {
    this.system = systemOf(program, host);
    this.header = headerOf(program.node);
  }

  private additionsFor(path: NodePath): Additions {
    const owner = mockFactoryOf(path) ?? this.program;
    if (!this.additions.has(owner)) this.additions.set(owner, { imports: new Map(), functions: new Map() });
    return this.additions.get(owner)!;
  }

  private local<Name extends string>(names: Map<Name, string>, name: Name): t.Identifier {
    if (!names.has(name)) names.set(name, this.program.scope.generateUid(name === '__watch' ? WATCH : name));
    return b.id(names.get(name)!);
  }

  exportOf(path: NodePath, module: string, name: string): t.Identifier {
    const { imports } = this.additionsFor(path);
    if (!imports.has(module)) imports.set(module, new Map());
    return this.local(imports.get(module)!, name);
  }

  inheritance(path: NodePath, name: InheritanceFunction): t.Identifier {
    return this.local(this.additionsFor(path).functions, name);
  }

  private writeImport(
    module: string,
    names: Map<string, string>,
    system: ModuleSystem | undefined,
    isMock: boolean,
  ): t.Statement[] {
    if (system === 'esm') {
      const specifiers = [...names].map(([name, local]): t.ImportSpecifier => ({
        type: 'ImportSpecifier',
        imported: b.id(name),
        local: b.id(local),
      }));
      return [{ type: 'ImportDeclaration', specifiers, source: b.string(module) }];
    }
    const load = (name: string): t.Expression => b.member(b.call(b.id('require'), [b.string(module)]), name);
    return [...names].map(([name, local]) => {
      const declaration = b.variable('var', b.id(local), load(name));
      if (module !== PACKAGE) return declaration;
      // A script may have no `require`, and then runs unchecked. Jest allows no unknown global in a mock.
      return b.attempt(isMock ? declaration : unlessRequireJs(declaration));
    });
  }

  private writeFunction(name: InheritanceFunction, local: string): t.Statement {
    const statement = this.host.template.statement.ast(INHERITANCE_SOURCE[name].replace('NAME', local));
    walk(statement, (node) => void delete node.loc);
    return statement;
  }

  /**
   * The new imports are not registered in Babel's scope. preset-typescript would see no uses of them, take them for
   * types and delete them.
   */
  write(): void {
    for (const [owner, { imports, functions }] of this.additions) {
      const system = owner.type === 'Program' ? this.system : 'commonjs';
      const statements = [
        ...[...imports].flatMap(([module, names]) =>
          this.writeImport(module, names, system, owner.type !== 'Program'),
        ),
        ...[...functions].map(([name, local]) => this.writeFunction(name, local)),
      ];
      if (owner.type === 'Program') {
        // Babel prints a comment once, where it first meets it.
        statements[0]!.leadingComments = this.header;
        this.program.unshiftContainer('body', statements);
        continue;
      }
      const factory = owner.node as t.ArrowFunctionExpression;
      if (factory.body.type !== 'BlockStatement') factory.body = b.block([b.returns(factory.body)]);
      factory.body.body.unshift(...statements);
      owner.scope.crawl();
    }
  }
}

/** The `require` of RequireJS would tell the page's error handler that it failed. */
function unlessRequireJs(load: t.Statement): t.Statement {
  const test = b.binary(b.unary('typeof', b.id('requirejs')), '===', b.string('undefined'));
  return { type: 'IfStatement', test, consequent: b.block([load]) };
}

/** Later tools look for pragmas such as `@jsx` at the very top. */
function headerOf({ body }: t.Program): t.Comment[] {
  const comments = body[0]?.leadingComments ?? [];
  const end = comments.findLastIndex(({ value }) =>
    /@(jsx|flow|license|preserve|jest-|vitest-|ts-nocheck)/.test(value),
  );
  return comments.slice(0, end + 1);
}
