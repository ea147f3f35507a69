// text → tree → one walk → summary
import { isIgnoredClass } from '../../core/read/ignore.ts';
import { listWarnings } from '../../core/read/warnings.ts';
import type { FileText } from '../../core/references/file-text.ts';
import { findSelves } from '../../core/references/selves.ts';
import { listKeyStrings } from '../../core/references/uses.ts';
import { boundNames } from '../../core/syntax/names.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { extensionOf, isComponent, namesAssignedIn, splitComponent } from '../components.ts';
import { asFileError, describeFailure, FileError, placeOf } from '../file-error.ts';
import { systemOfFile } from '../module-system.ts';
import { SourceFile } from '../source-file.ts';
import { listAccessors, listDescribed, mayDefineAnyAccessor } from './accessors.ts';
import { listCalls } from './calls.ts';
import { listAffixes } from './computed-keys.ts';
import { FlowReader } from './flows.ts';
import { readsParameterNames } from './injector.ts';
import { listNamespaces } from './links.ts';
import { MemberReader } from './members.ts';
import { readMacros } from './misuse.ts';
import { NameTable } from './names.ts';
import { OwnerReader } from './owners.ts';
import { findPrototypes } from './prototypes.ts';
import { ReceiverReader } from './receivers.ts';
import { type FileSummary, opaqueSummary, wordsOf } from './summary.ts';
import { Types } from './types.ts';
import { listUnbound } from './unbound.ts';

function listGlobals(scopes: Scopes): string[] {
  return [...scopes.table.names.keys()].filter(
    (name) => /^[A-Z]/.test(name) && scopes.usesByVariable(name).has(undefined),
  );
}

/** Whether `// ivar-ignore` stands above a line, or above a class around it. */
function ignoring({ table }: Scopes, { ignoredLines, silentLines }: FileText): (line: number) => boolean {
  const classes = table.classes
    .filter(({ node }) => isIgnoredClass(node, ignoredLines))
    .map(({ node }) => node.loc!);
  return (line) =>
    silentLines.has(line) || classes.some(({ start, end }) => start.line <= line && line <= end.line);
}

function summariseTree(
  file: SourceFile,
  markup: string,
  isVueFile: boolean,
): FileSummary | Pick<FileSummary, 'misuse'> {
  const { scopes } = file;
  const { table } = scopes;
  const { shapes, misuse } = readMacros(file);
  if (!shapes) return { misuse };
  const words = wordsOf(markup);
  const selves = findSelves(scopes);
  const types = new Types(file);
  const flows = new FlowReader(file, selves, new Set(words));
  const prototypes = findPrototypes(scopes);
  const members = new MemberReader(file, selves, types);
  const owners = new OwnerReader(file, members, types, flows).readAll(shapes, prototypes, selves, isVueFile);
  const strings = [...listKeyStrings(table)];

  const described = listDescribed(table);
  const isModule = Boolean(systemOfFile(file, false));
  const names = new NameTable();
  const receivers = new ReceiverReader(scopes, types, selves, members.ownerOf, owners);
  const isIgnored = ignoring(scopes, members.text);
  receivers.addUses(names, isIgnored);
  for (const owner of owners) names.addOwner(owner);
  names.addAll('quotes', strings);
  names.addAll('describes', described);
  names.addAll('declares', listNamespaces(scopes));
  if (!isModule) names.addAll('declares', scopes.root.node.body.flatMap(boundNames));
  names.addAll('reads', words);
  names.addAll('assigns', namesAssignedIn(markup));
  return {
    owners,
    imports: flows.readImports(),
    isModule,
    names: names.list(),
    receivers: receivers.receivers,
    unbound: listUnbound(selves, members.ownerOf, scopes, members.text),
    affixes: listAffixes(scopes),
    accessors: listAccessors(table, owners, strings, described),
    mayDefineAnyAccessor: mayDefineAnyAccessor(scopes, prototypes),
    readsParameterNames: readsParameterNames(table),
    globals: listGlobals(scopes),
    misuse,
    warnings: shapes.flatMap((shape) =>
      listWarnings(shape, file.classes, members.text).map(({ node, ...warning }) => ({
        ...warning,
        ...placeOf(node),
        owner: shape.node.start!,
      })),
    ),
    calls: listCalls(scopes, isIgnored),
    words,
    isOpaque: false,
  };
}

/** `parsed` spares parsing `text` again. */
export function summarise(path: string, text: string, parsed?: SourceFile): FileSummary {
  try {
    const { script, ending, markup } = isComponent(path)
      ? splitComponent(path, text)
      : { script: text, ending: '', markup: '' };
    const summary = summariseTree(
      // Each script of a component has its own scope.
      parsed ?? new SourceFile(path + ending, script, { errorRecovery: isComponent(path) }),
      markup,
      extensionOf(path) === 'vue',
    );
    return 'owners' in summary ? summary : opaqueSummary(text, summary);
  } catch (thrown) {
    const error = asFileError(thrown);
    if (error instanceof FileError) return opaqueSummary(text, { failure: describeFailure(error) });
    throw error;
  }
}

/** The entry of a worker. JSON crosses its boundary faster than objects do, and is what the cache holds. */
export const summariseToJson = (files: { path: string; text: string }[]): string[] =>
  files.map(({ path, text }) => JSON.stringify(summarise(path, text)));
