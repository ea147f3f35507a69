import { Command, InvalidArgumentError, Option } from 'commander';
import type { Choices } from '../codemod/outcome.ts';
import { isRuleCode, RULE_CODES, type RuleCode } from '../lint/finding.ts';
import { COMPONENTS } from '../project/components.ts';
import { EXTENSIONS } from '../project/files/discover.ts';
import { readPackageVersion } from '../project/version.ts';

export interface Flags extends Choices {
  typos?: boolean;
  since?: string;
  dryRun?: boolean;
  check?: boolean;
  report?: string;
  ignore?: string[];
  disable?: RuleCode[];
  extensions: string[];
  jobs?: number;
  verbose?: boolean;
  quiet?: boolean;
}

function parseJobs(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(value);
}

function parseExtensions(value: string): string[] {
  const extensions = value
    .split(',')
    .map((extension) => extension.trim().replace(/^\*?\./, ''))
    .filter(Boolean);
  if (extensions.length === 0) throw new InvalidArgumentError('Give a list such as js,ts.');
  return extensions;
}

function parseRules(value: string, earlier: RuleCode[] = []): RuleCode[] {
  const codes = value.split(',').map((code) => code.trim());
  if (!codes.every(isRuleCode)) throw new InvalidArgumentError(`The rules are ${RULE_CODES.join(', ')}.`);
  return [...earlier, ...codes];
}

const AFTER = `
Examples:
  ivar-codemod --typos src/                       find wrong property names
  ivar-codemod --typos --since origin/main        only those that this branch brings
  ivar-codemod src/ --dry-run                     show the diff
  ivar-codemod src/ --dry-run --report out.html   write it as a page
  ivar-codemod src/                               migrate

Exit codes: 0 done, 1 --check or --typos found something, 2 bad usage or a file failed.`;

/** Throws a CommanderError once it has printed help, the version or a usage error. */
export function parseArguments(argv: string[]): { paths: string[]; flags: Flags } {
  const command = new Command('ivar-codemod')
    .description(
      'Turns `this.x = x` in constructors into ivar declarations. Writes the files unless told not to.',
    )
    .argument('[paths...]', 'files, folders or quoted globs; for --typos, the default is the current folder')
    .addOption(
      new Option('--typos', 'report wrong property names; changes nothing and runs nothing').conflicts([
        'dryRun',
        'check',
        'init',
        'keepSignature',
        'partial',
        'shorter',
        'eject',
      ]),
    )
    .option('--since <ref>', 'with --typos, report only what is new since the merge base with this ref')
    .option('--disable <rules>', 'with --typos, turn these rules off; may be repeated', parseRules)
    .option('-d, --dry-run', 'write nothing; print a diff that `git apply` takes')
    .option('--check', 'write nothing; exit 1 if anything would change')
    .option(
      '--report <file>',
      'also write a report: .html, .json, .md; of a diff, .patch; of --typos, .sarif',
    )
    .addOption(new Option('--init <kind>', 'migrate only this kind of argument').choices(['arg', 'kwarg']))
    .option('--keep-signature', 'keep every constructor, with its parameter list')
    .option('--partial', 'move what can move, also in a class that cannot migrate whole')
    .addOption(
      new Option('--shorter', 'migrate only the classes whose parameter list goes').conflicts([
        'keepSignature',
        'partial',
        'eject',
      ]),
    )
    .addOption(
      new Option('--eject', 'turn macros back into plain constructors').conflicts([
        'init',
        'keepSignature',
        'partial',
      ]),
    )
    .option('--ignore <glob>', 'leave these files out; may be repeated', (glob, earlier: string[] = []) => [
      ...earlier,
      glob,
    ])
    .addOption(
      new Option('--extensions <list>', `the extensions to look for; --typos adds ${COMPONENTS.join()}`)
        .argParser(parseExtensions)
        .default(EXTENSIONS, EXTENSIONS.join()),
    )
    .option('--jobs <n>', 'files to work on at once (default: by the size of the run)', parseJobs)
    .option('--verbose', 'show the place of every skip')
    .addOption(new Option('--quiet', 'print errors only, and the diff if asked for').conflicts('verbose'))
    .version(readPackageVersion())
    .addHelpText('after', AFTER)
    .configureOutput({
      outputError(message, write) {
        const line = message.trim().replace(/\s*\n\s*/g, ' ');
        write(`ivar-codemod: ${line}${/[.)]$/.test(line) ? '' : '.'} See --help.\n`);
      },
    })
    .exitOverride()
    .parse(argv);
  const flags = command.opts<Flags>();
  for (const name of ['disable', 'since'] as const)
    if (flags[name] !== undefined && !flags.typos) command.error(`error: --${name} works only with --typos`);
  if (command.args.length === 0 && !flags.typos) command.error("error: missing required argument 'paths'");
  if (flags.typos && command.getOptionValueSource('extensions') === 'default')
    flags.extensions = [...EXTENSIONS, ...COMPONENTS];
  return { paths: command.args.length > 0 ? command.args : ['.'], flags };
}
