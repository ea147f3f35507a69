// Why the check leaves a file or a class alone, for `DEBUG=ivar`.
import createDebug from 'debug';

const REASONS = {
  excluded: '`include` or `exclude` leaves it out',
  dependency: 'it is a dependency. Name it in `include` to check it',
  prebundled: "it lies in Vite's cache of dependencies",
  component: 'in a component, only macros are compiled',
  coverage: "Vitest's coverage would count the added code. Pass `check: 'all'` to check all the same",
  generated: 'another plugin has generated its code',
  'classic-worker': 'a classic worker cannot import the runtime',
  'type-checked':
    'the tool that lowers its TypeScript may also check its types, and would see the added code',
  'unknown-loader': 'a later loader is not known to take it for code',
  'external-runtime': 'the runtime is external to the bundle, which may be a script that cannot import it',
  'no-module-syntax':
    'it has no `import` or `export`, so it may be run as a script, which cannot import the runtime',
  'own-require': 'it has a `require` of its own, which cannot load the runtime',
  'module-loader': 'it is compiled to AMD, UMD or SystemJS, whose loader may not find the runtime',
  'not-installed': "ivar-codemod cannot be imported from there. Add it to that package's devDependencies",
  ignored: 'an ivar-ignore comment covers it',
  'computed-name': 'it is anonymous and under a computed key, and would lose its name',
  'in-head': 'it is the value of a field or a default, or stands in an `extends`',
  directive: 'a directive in a function around it asks another compiler to move that function',
  'no-hook':
    'it cannot gain a constructor unnoticed, and no field can carry the check. Give it a constructor',
  'parent-only':
    'it has no constructor and no plain field. The check of its parent, if that has one, covers it. Or give it a constructor',
};

export type Reason = keyof typeof REASONS;

const debug = createDebug('ivar');

/** Hosts bypass their caches while this is true, since a cached file would print no explanation. */
export const isExplaining = (): boolean => debug.enabled;

export function explainUnchecked(subject: string, reason: Reason): void {
  debug('%s gets no check of its own: %s.', subject, REASONS[reason]);
}
