// The quiet rule and the strict rule.
import { didYouMean, type Finding } from './finding.ts';
import type { ClassSource } from './source.ts';
import { suggest } from './suggest.ts';

export interface Hierarchy {
  className: string;
  /** Of the class and its ancestors. */
  sources: ClassSource[];
  known: Set<string>;
  /** Asked only if a name is about to be reported. */
  namesSetUnseen(): string[];
}

export function findUnknown(hierarchy: Hierarchy, checked: ClassSource[], strict: boolean): Finding[] {
  const { className, sources, known } = hierarchy;
  const uses = new Map<string, string>();
  for (const { references } of sources) {
    for (const [name, use] of references) uses.set(name, (uses.get(name) ?? '') + use);
  }
  const isRead = (name: string): boolean => /[rt]/.test(uses.get(name)!);
  const isSet = (name: string): boolean => /[wds]/.test(uses.get(name)!);
  // The names that the class uses most come first, and so win a tie.
  const used = [...uses.keys()].sort((a, b) => uses.get(b)!.length - uses.get(a)!.length);
  const candidates = [...used.filter((name) => known.has(name) || (isSet(name) && isRead(name))), ...known];
  const written = used.filter(isSet);
  let unseen: string[] | undefined;

  const judge = (name: string): { suggestion?: string } | undefined => {
    const suggestion = suggest(name, isSet(name) ? candidates : [...candidates, ...written]);
    if (strict) return { suggestion };
    if (isSet(name)) return suggestion && !isRead(name) ? { suggestion } : undefined;
    if (!suggestion && /[tp]/.test(uses.get(name)!)) return undefined;
    return (unseen ??= hierarchy.namesSetUnseen()).includes(name) ? undefined : { suggestion };
  };

  const verdicts = new Map<string, ReturnType<typeof judge>>();
  const findings = new Map<string, Finding>();
  for (const { references, file } of checked) {
    for (const [name, , line, column, guards] of references) {
      if (!line || known.has(name)) continue;
      if (!verdicts.has(name)) verdicts.set(name, judge(name));
      const verdict = verdicts.get(name);
      const key = `${file}:${line}:${name}`;
      if (!verdict || findings.has(key)) continue;
      // Behind a test for a name that this class lacks, the line is meant for another class.
      if (!strict && !verdict.suggestion && guards?.some((guard) => !known.has(guard) && !isSet(guard)))
        continue;
      const message = `unknown instance variable this.${name}.${didYouMean(verdict.suggestion, 'this.')}`;
      findings.set(key, { code: 'unknown-ivar', name, className, file, line, column, ...verdict, message });
    }
  }
  return [...findings.values()];
}
