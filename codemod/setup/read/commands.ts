// The commands in a line of shell, such as a script of package.json.

interface Word {
  text: string;
  /** Its place in the whole line, with its quotes. */
  start: number;
  end: number;
}

export interface Command {
  /** The name of its script. */
  script: string;
  /** The whole line that it stands in. */
  line: string;
  /** The program, without its folder and without wrappers such as `cross-env`. */
  tool: string;
  /** The place of `tool` in `line`. */
  start: number;
  end: number;
  args: string[];
  /** The `NAME=value` words before it. */
  env: string[];
}

const TOKEN = /&&|\|\||[;|&]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\;|&])+/g;
const SEPARATOR = /^[;|&]/;
const ASSIGNMENT = /^\w+=/;
/** These run the command that follows their own options. */
const WRAPPERS = /^(cross-env(-shell)?|env|env-cmd|dotenvx?|npx|exec|nyc|c8|xvfb-run|tini|dumb-init)$/;
/** Their options may take values, so the command is known only by its name. */
const WRAPPED = /^(node(mon)?|tsx|ts-node|babel-node|mocha|ava|jest|vitest|tape?|jasmine|npm|yarn|pnpm)$/;

const toolOf = ({ text }: Word): string => text.replace(/.*\//, '').replace(/^_(?=mocha$)/, '');

function unquote(raw: string): string {
  return raw.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, (_, double, single) => double ?? single);
}

function splitWords(line: string, from: number, to: number): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: raw, index } of line.slice(from, to).matchAll(TOKEN)) {
    if (SEPARATOR.test(raw)) commands.push([]);
    else commands.at(-1)!.push({ text: unquote(raw), start: from + index, end: from + index + raw.length });
  }
  return commands;
}

function withoutWrappers(words: Word[]): Word[] {
  const [first, ...rest] = words;
  if (first && ASSIGNMENT.test(first.text)) return withoutWrappers(rest);
  if (!first || !WRAPPERS.test(toolOf(first))) return words;
  const at = rest[0]?.text.startsWith('-') ? rest.findIndex((word) => WRAPPED.test(toolOf(word))) : 0;
  return at < 0 || (rest[0]?.text === 'report' && at === 0) ? words : withoutWrappers(rest.slice(at));
}

function commandsBetween(script: string, line: string, from: number, to: number): Command[] {
  const inside = ({ start, end }: Word): Command[] =>
    /["']/.test(line.charAt(start)) ? commandsBetween(script, line, start + 1, end - 1) : [];
  return splitWords(line, from, to).flatMap((words): Command[] => {
    const [first, ...rest] = withoutWrappers(words);
    if (!first) return [];
    const tool = toolOf(first);
    if (tool === 'concurrently') return rest.flatMap(inside);
    // `nodemon --exec babel-node app.js`
    const exec = tool === 'nodemon' ? rest.findIndex(({ text }) => /^(--exec|-x)$/.test(text)) : -1;
    const executed = exec < 0 ? undefined : rest[exec + 1];
    if (executed?.text.includes(' ')) return inside(executed);
    if (executed) return commandsBetween(script, line, executed.start, rest.at(-1)!.end);
    const env = words.filter(({ start, text }) => start < first.start && ASSIGNMENT.test(text));
    const texts = (some: Word[]): string[] => some.map(({ text }) => text);
    return [{ script, line, tool, start: first.start, end: first.end, args: texts(rest), env: texts(env) }];
  });
}

export const commandsIn = (script: string, line: string): Command[] =>
  commandsBetween(script, line, 0, line.length);

/** The values of an option, as `--config x` or `--config=x`, under any of its `names`. */
export function optionValues({ args }: Command, ...names: string[]): string[] {
  return args.flatMap((arg, at) => {
    if (names.includes(arg)) return args.slice(at + 1, at + 2);
    return names.some((name) => arg.startsWith(`${name}=`)) ? [arg.slice(arg.indexOf('=') + 1)] : [];
  });
}

/** The scripts that hold `commands`, by name, with the tool of each command replaced. */
export function withToolsReplaced(
  commands: Command[],
  replace: (written: string, command: Command) => string,
): Record<string, string> {
  const lines = new Map(commands.map(({ script, line }) => [script, line]));
  for (const command of commands.toSorted((one, other) => other.start - one.start)) {
    const { script, start, end } = command;
    const line = lines.get(script)!;
    lines.set(script, line.slice(0, start) + replace(line.slice(start, end), command) + line.slice(end));
  }
  return Object.fromEntries(lines);
}
