import type { Reference } from '../../runtime/references.ts';

/** Indexes into a list of references: those of a test, then those of the code that it guards. */
export interface Branch {
  testStart: number;
  start: number;
  end: number;
}

/** In `if (this.isMesh) use(this.geometry)`, the test for one name stands for the other. */
export function addGuards(references: Reference[], branches: Branch[]): void {
  if (branches.length === 0) return;
  const set = new Set(references.filter(({ access }) => access === 'write').map(({ name }) => name));
  for (const { testStart, start, end } of branches) {
    const tests = references
      .slice(testStart, start)
      .filter(({ name, access }) => (access === 'test' || access === 'probe') && !set.has(name));
    for (const reference of tests.length > 0 ? references.slice(start, end) : []) {
      if (!set.has(reference.name)) (reference.guards ??= []).push(...tests.map(({ name }) => name));
    }
  }
}
