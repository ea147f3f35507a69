// `--typos` on wrong names that public projects later fixed, and on recent commits of those projects.
// Usage: CLONES=<folder> npm run bench:history -- [--tsc] [--only recall,names,causes,commits] [folder of bugs.tsv and heads.tsv]
const fs = require('node:fs');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const ts = require('typescript');
const { discover } = require('../dist/cjs/project/files/discover.js');
const { countFailures, replayBugs } = require('./history-changes.js');
const { withCommit } = require('./support/clones.js');
const { typosIn } = require('./support/corpus.js');
const { share, TSC_OPTIONS } = require('./support/judge.js');
const { figure } = require('./support/measure.js');
const { readTable } = require('./support/tables.js');

const GROUPS = [
  ['on this', ['read', 'write'], 65],
  ['on other objects', ['member', 'other', 'option'], 30],
];

/** The lines and texts of the errors that `tsc --checkJs` has for one file, with what that file imports. */
function tscErrors(path) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...TSC_OPTIONS, jsx: 'preserve' }, __dirname);
  const program = ts.createProgram([path], options);
  const file = program.getSourceFile(path);
  return (file ? program.getSemanticDiagnostics(file) : []).map(({ start, messageText }) => ({
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    text: ts.flattenDiagnosticMessageText(messageText, ' '),
  }));
}

function checkBug(row, clones, withTsc) {
  const line = Number(row.line);
  return withCommit(clones, row.repo, `${row.fix}^`, (folder) => {
    const { findings } = typosIn(folder, [row.file]);
    const errors = withTsc ? tscErrors(join(folder, row.file)) : [];
    return {
      ...row,
      ours: findings.find((one) => one.line === line && one.name === row.wrong),
      tsc: errors.some((one) => one.line === line && one.text.includes(`'${row.wrong}'`)),
      tscErrors: errors.length,
    };
  });
}

function measureRecall(rows, clones, withTsc) {
  const bugs = rows.map((row) => checkBug(row, clones, withTsc));
  for (const { repo, fix, kind, wrong, ours } of bugs)
    console.log(`  ${ours?.code ?? 'missed'}: ${kind} ${wrong}, ${repo} ${fix}`);
  const ofKinds = (kinds) => bugs.filter(({ kind }) => kinds.includes(kind));
  const tally = (list) =>
    `${list.filter(({ ours }) => ours).length} of ${list.length}` +
    (withTsc ? `, tsc --checkJs ${list.filter(({ tsc }) => tsc).length}` : '');
  for (const [label, kinds, atLeast] of GROUPS) {
    const list = ofKinds(kinds);
    const recall = share(list, ({ ours }) => ours);
    figure(`bugs ${label}, ${tally(list)}`, recall, '%', { atLeast });
    for (const kind of kinds) console.log(`  ${kind}: ${tally(ofKinds([kind]))}`);
  }
  const errors = bugs.map((one) => one.tscErrors).sort((one, other) => one - other);
  if (withTsc) console.log(`tsc --checkJs: a median of ${errors[errors.length >> 1]} errors in the file`);
}

function checkHead({ repo, commit, source }, clones) {
  const paths = source.split(' ');
  return withCommit(clones, repo, commit, (cwd) => {
    const { files } = discover(paths, { cwd, extensions: ['js', 'jsx', 'mjs', 'cjs', 'vue'], ignore: [] });
    const lines = files.map(({ path }) => fs.readFileSync(path, 'utf8').split('\n').length);
    // A name counts once in each file.
    const names = new Map();
    for (const finding of typosIn(cwd, paths).findings.toReversed())
      names.set(`${repo} ${finding.file} ${finding.name}`, finding);
    return { lines: lines.reduce((sum, count) => sum + count, 0), names: [...names].reverse() };
  });
}

function countNames(heads, labels, clones) {
  const labelOf = new Map(labels.map(({ repo, file, name, label }) => [`${repo} ${file} ${name}`, label]));
  const checked = heads.map((head) => checkHead(head, clones));
  const lines = checked.reduce((sum, one) => sum + one.lines, 0);
  const names = checked.flatMap((one) => one.names);
  for (const [key, { line, code }] of names)
    console.log(`  ${labelOf.get(key) ?? 'unlabelled'}: ${key}, line ${line} [${code}]`);
  const rate = (names.length * 100_000) / lines;
  figure(`${names.length} names in ${lines} lines, per 100,000`, rate, '', { atMost: 10 });
  const isTrue = ([key]) => labelOf.get(key) === 'true';
  figure(`labelled true, ${names.filter(isTrue).length}`, share(names, isTrue), '%', { atLeast: 50 });
  for (const code of new Set(names.map(([, finding]) => finding.code))) {
    const own = names.filter(([, finding]) => finding.code === code);
    console.log(`  ${code}: ${own.filter(isTrue).length} of ${own.length}`);
  }
}

const PARTS = ['recall', 'names', 'causes', 'commits'];
/** How many of the repositories in heads.tsv, from the top, have their recent commits replayed. */
const REPLAYED = 5;

const options = { tsc: { type: 'boolean' }, only: { type: 'string', default: PARTS.join() } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const parts = values.only.split(',');
const { CLONES } = process.env;
if (!CLONES) throw new Error('Set CLONES to a folder that holds the git clones, as owner/name.');
if (!parts.every((part) => PARTS.includes(part))) throw new Error(`--only takes some of ${PARTS.join()}.`);

const [folder = join(__dirname, 'history/tuned')] = positionals;
const table = (name) => readTable(join(folder, name));
const labels = (name) => (fs.existsSync(join(folder, name)) ? table(name) : []);
if (parts.includes('recall')) measureRecall(table('bugs.tsv'), CLONES, values.tsc);
if (parts.includes('names')) countNames(table('heads.tsv'), labels('labels.tsv'), CLONES);
if (parts.includes('causes')) replayBugs(table('bugs.tsv'), CLONES);
if (parts.includes('commits'))
  countFailures(table('heads.tsv').slice(0, REPLAYED), labels('commits.tsv'), CLONES);
