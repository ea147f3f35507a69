// `this.itmes` beside `this.items`, or a `this.name` that a closed family lacks. The runtime has the same rule.
import { findUnknown } from '../../runtime/rules.ts';
import type { CheckedFile, CheckedOwner } from '../checked-file.ts';
import type { Report } from '../finding.ts';
import { StaticHierarchy, strictNamesOf } from '../hierarchy.ts';
import { functionHint } from './unbound-this.ts';

/** Whether it writes a name that it does not declare, and does not read itself. */
function hasUnreadWrite({ owner, references }: CheckedOwner): boolean {
  const settled = new Set([...owner.methods, ...owner.fields]);
  for (const { name, access } of references) if (access === 'read' || access === 'test') settled.add(name);
  return references.some(({ name }) => !settled.has(name));
}

export function unknownIvar({ owners }: CheckedFile): Report[] {
  return owners.flatMap((checked) => {
    const { owner, subject, references, unknown } = checked;
    const isStrict = Boolean(strictNamesOf(subject));
    if (!isStrict && unknown.length === 0 && !hasUnreadWrite(checked)) return [];
    const judged = { file: owner.path, references, privateNames: owner.privateNames };
    return findUnknown(new StaticHierarchy(subject), [judged], isStrict).map((finding) => {
      const namesFunction = unknown.some((one) => one.name === finding.name && one.namesFunction);
      return namesFunction && !finding.suggestion
        ? { ...finding, message: finding.message + functionHint(finding.name) }
        : finding;
    });
  });
}
