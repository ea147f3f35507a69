// The Babel plugins that make TypeScript run as it would under Node or `tsc`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { NodePath, PluginItem, PluginObj } from '@babel/core';
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';

/** Node loads a module whose imports are all unused, where TypeScript's own compiler drops it. */
export const keepEffects: PluginItem = {
  pre({ path }: { path: NodePath<t.Program> }) {
    for (const statement of path.get('body')) {
      const { node } = statement;
      const isLoaded =
        node.type === 'ImportDeclaration' &&
        node.importKind !== 'type' &&
        /\.[cm]?[jt]s$/.test(node.source.value);
      if (isLoaded && existsSync(resolve(this.filename!, '..', node.source.value)))
        statement.insertAfter({
          type: 'ImportDeclaration',
          specifiers: [],
          source: b.string(node.source.value),
        });
    }
  },
  visitor: {},
} as PluginItem;

/** `release!: () => void` is then only a type. */
const eraseBareFields: PluginObj = {
  visitor: {
    Class(path) {
      for (const member of path.get('body').get('body'))
        if (member.isClassProperty({ value: null })) member.remove();
    },
  },
};

/** `useDefineForClassFields: false`. Babel lowers a class's fields only together with its other new syntax. */
export const assignFields: PluginItem[] = [
  eraseBareFields,
  ...['class-static-block', 'class-properties', 'private-methods', 'private-property-in-object'].map((name) =>
    require.resolve(`@babel/plugin-transform-${name}`),
  ),
];
