// What the ESLint rules share about one text, and the projects that outlive it in a long-running ESLint.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { PACKAGE } from '../core/package-name.ts';
import type { ClassShape } from '../core/read/class.ts';
import { keyName } from '../core/syntax/expressions.ts';
import { targetOf } from '../core/syntax/members.ts';
import { asFileError, FileError } from '../project/file-error.ts';
import { Projects } from '../project/projects.ts';
import { SourceFile } from '../project/source-file.ts';
import { isRuleCode, type LintFinding, type RuleCode } from './finding.ts';
import { lintFile } from './lint.ts';

interface Linting {
  cwd: string;
  filename: string;
  sourceCode: { text: string };
}

/** After this long, files may have been changed by something other than the linting itself. */
const FRESH_MS = 5000;

interface Memory {
  projects: Projects;
  /** The files that were linted since the disk was last compared. */
  linted: Set<string>;
  comparedAt: number;
}

const memories = new Map<string, Memory>();

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

function projectsFor(cwd: string, path: string): Projects {
  if (!memories.has(cwd))
    memories.set(cwd, { projects: new Projects(realPath(cwd)), linted: new Set(), comparedAt: Date.now() });
  const memory = memories.get(cwd)!;
  const isStale = Date.now() - memory.comparedAt > FRESH_MS;
  // One run lints each file once, so a file that comes again is in an editor.
  if (memory.linted.has(path) || isStale) {
    memory.projects.refresh({ resolveAnew: isStale });
    Object.assign(memory, { linted: new Set(), comparedAt: Date.now() });
  }
  memory.linted.add(path);
  return memory.projects;
}

/** ESLint's own parser has judged the syntax. What does not parse here has no findings. */
function unlessUnreadable<T>(work: () => T[]): T[] {
  try {
    return work();
  } catch (error) {
    if (asFileError(error) instanceof FileError) return [];
    throw error;
  }
}

function feedingIn({ signature: { positional, keywords, options } }: ClassShape): number[] {
  const keys = new Set<string | null | undefined>(keywords.map(({ name }) => name));
  const holder = options && targetOf(options);
  const entries =
    holder?.type === 'ObjectPattern'
      ? holder.properties.filter((entry) => entry.type === 'ObjectProperty')
      : [];
  return [
    ...positional.flatMap(({ name, parameter }) => (name && parameter) || []),
    ...(holder?.type === 'Identifier' ? [holder] : []),
    ...entries.filter((entry) => keys.has(keyName(entry))).map(({ value }) => value),
  ].map((binder) => targetOf(binder).start!);
}

class View {
  private readonly path: string;
  private readonly text: string;
  private found?: LintFinding[];
  private feeding?: Set<number>;

  constructor(private readonly linting: Linting) {
    this.path = realPath(resolve(linting.cwd, linting.filename));
    this.text = linting.sourceCode.text;
  }

  private lint(): LintFinding[] {
    const { path, text } = this;
    const projects = projectsFor(this.linting.cwd, path);
    const index = projects.indexAround(path);
    return projects.sources.withText(path, text, () => {
      const starts = [...index.fileAt(path).classes.keys()];
      const ancestors = starts.flatMap((start) => index.familyOf(path, start).ancestors);
      projects.refresh({ only: ancestors.map((one) => one.path).filter((other) => other !== path) });
      return lintFile(path, path, index).findings;
    });
  }

  private get findings(): LintFinding[] {
    return (this.found ??= unlessUnreadable(() => this.lint()));
  }

  misuse(): LintFinding[] {
    return this.text.includes(PACKAGE) ? this.findings.filter(({ code }) => !isRuleCode(code)) : [];
  }

  withCode(wanted: RuleCode): LintFinding[] {
    return this.findings.filter(({ code }) => code === wanted);
  }

  /** Where the listed parameters and keys that feed an ivar are bound. */
  feedingParameters(): Set<number> {
    const read = (): number[] => new SourceFile(this.path, this.text).classes.readAll().flatMap(feedingIn);
    return (this.feeding ??= new Set(this.text.includes(PACKAGE) ? unlessUnreadable(read) : []));
  }
}

const views = new WeakMap<object, View>();

export function viewOf(linting: Linting): View {
  if (!views.has(linting.sourceCode)) views.set(linting.sourceCode, new View(linting));
  return views.get(linting.sourceCode)!;
}
