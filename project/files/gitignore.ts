import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The ignore files that hold for a folder, outermost first. */
export type Rules = { folder: string; patterns: Ignore }[];

function read(folder: string, name: string): Rules {
  try {
    return [
      {
        folder,
        patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(
          readFileSync(resolve(folder, name), 'utf8'),
        ),
      },
    ];
  } catch {
    // Git, too, goes on without an ignore file that it cannot read.
    return [];
  }
}

const excludeFiles = new Map<string, string>();

/** The user's own ignore file, which holds in every repository. */
function globalExcludes(repository: string): string {
  if (!excludeFiles.has(repository)) {
    const { stdout } = spawnSync('git', ['config', '--path', 'core.excludesFile'], {
      cwd: repository,
      encoding: 'utf8',
    });
    const usual = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git/ignore');
    excludeFiles.set(repository, stdout?.trim() || usual);
  }
  return excludeFiles.get(repository)!;
}

export function withRulesOf(folder: string, outer: Rules): Rules {
  const own = read(folder, '.gitignore');
  // With `build/` in the top .gitignore and `!build/` in app/.gitignore, the walk enters app/build. The top
  // rule would still match each file in there, so it gets an exception for this folder.
  const rules = outer.map((rule) => {
    const path = `${relative(rule.folder, folder).split(sep).join('/')}/`;
    if (path === '/' || !rule.patterns.ignores(path)) return rule;
    return {
      ...rule,
      patterns: ignore({ ignorecase: false, allowRelativePaths: true })
        .add(rule.patterns)
        .add(`!/${path.replace(/[[\]*?\\]/g, '\\$&')}`),
    };
  });
  return [...rules, ...own];
}

export function isIgnored(path: string, isFolder: boolean, rules: Rules): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const inside = path.slice(folder.length).split(sep).filter(Boolean).join('/');
    const { ignored, unignored } = patterns.test(isFolder ? `${inside}/` : inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that `folder` inherits, from the top of its repository or, without one, from `cwd`. */
export function rulesAbove(folder: string, cwd: string): Rules {
  const chain = [folder];
  while (dirname(chain[0]!) !== chain[0] && !existsSync(join(chain[0]!, '.git')))
    chain.unshift(dirname(chain[0]!));
  const inRepository = existsSync(join(chain[0]!, '.git'));
  const folders = inRepository ? chain : chain.slice(chain.indexOf(cwd));
  let rules = inRepository
    ? [globalExcludes(chain[0]!), '.git/info/exclude'].flatMap((name) => read(chain[0]!, name))
    : [];
  for (const [at, inner] of folders.slice(1).entries()) {
    rules = withRulesOf(folders[at]!, rules);
    // `ivar-codemod vendor/lib` means that folder even if `vendor/` is ignored, so the rules above it are
    // dropped.
    if (isIgnored(inner, true, rules)) rules = [];
  }
  return rules;
}
