// What `--typos` and the ESLint rules cost, as whole processes.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { COMMAND, filesIn, ROOT } = require('./support/corpus.js');
const { TSC_OPTIONS } = require('./support/judge.js');
const { figure, interleaved, node, PARSE_ONLY, time } = require('./support/measure.js');
const { largeProjects } = require('./support/projects.js');

const OXLINT = 'oxlint@1.98.0';
/** One without a finding, and one whose typo needs the whole project to be sure of. */
const [CLEAN, FAULTY] = ['three/core/Object3D.js', 'three/faulty.js'];
const TYPO = `import { Object3D } from './core/Object3D.js';
export class Marker extends Object3D { count() { return this.chlidren.length; } }`;

function measureOthers(top, cwd) {
  const tools = join(top, 'tools');
  execFileSync('npm', ['install', '--prefix', tools, '--prefer-offline', '--silent', OXLINT]);
  fs.writeFileSync(join(top, 'check.json'), JSON.stringify({ compilerOptions: TSC_OPTIONS, include: [cwd] }));
  const run =
    (...args) =>
    () =>
      time(() => {
        const { stdout } = spawnSync(process.execPath, args, { cwd, maxBuffer: 1 << 30 });
        if (stdout.length === 0)
          throw new Error(`${args.join(' ')} reported nothing, so it cannot have run.`);
      });
  return {
    tsc: run(
      '--max-old-space-size=6000',
      require.resolve('typescript/bin/tsc'),
      '-p',
      join(top, 'check.json'),
    ),
    oxlint: run(join(tools, 'node_modules/oxlint/bin/oxlint'), '.'),
  };
}

function measureEslint(cwd) {
  const eslint = (more) => () => {
    const config = `const js = require('@eslint/js'); module.exports = [{ ...js.configs.recommended, linterOptions: { noInlineConfig: true } }, ${more}];`;
    fs.writeFileSync(join(cwd, 'bench.config.cjs'), config);
    const args = [join(ROOT, 'node_modules/eslint/bin/eslint.js'), '-c', 'bench.config.cjs', '--quiet', '.'];
    return time(() => node(args, { cwd }, [0, 1]));
  };
  return { plain: eslint(''), ours: eslint("require('ivar-codemod/eslint').configs.recommended") };
}

/** The merge base has an old finding. Each round renames a field in ten files anew, so those are not in the cache. */
function measureChange(cwd, files, parse) {
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], { cwd });
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-q', '-m', 'The base'],
  ])
    git(...args);
  const FIELD = /this\.(\w+) = /;
  const withFields = files
    .map((path) => [path, fs.readFileSync(path, 'utf8')])
    .filter(([, text]) => FIELD.test(text));
  const changed = Array.from(
    { length: 10 },
    (_, at) => withFields[Math.floor((at * withFields.length) / 10)],
  );
  let round = 0;
  const since = () => {
    round++;
    for (const [path, text] of changed) fs.writeFileSync(path, text.replace(FIELD, `this.$1${round} = `));
    return time(() => node([COMMAND, '--typos', '--since', 'HEAD'], { cwd }, [0, 1]));
  };
  const took = interleaved(7, { parse, since });
  figure('--since, warm, with ten files changed', took.since / took.parse, '×', { atMost: 0.6 });
  for (const [path, text] of changed) fs.writeFileSync(path, text);
  fs.rmSync(join(cwd, '.git'), { recursive: true });
}

module.exports = function lintSpeed() {
  const { top, first: cwd, cold, withPeak, remove } = largeProjects();
  const files = filesIn(cwd);
  const typos =
    (path, statuses = [0]) =>
    () =>
      time(() => node([COMMAND, '--typos', path], { cwd }, statuses));
  const parseAll = () => time(() => node(['-e', PARSE_ONLY], { input: JSON.stringify(files), cwd: ROOT }));
  const { tsc, oxlint } = measureOthers(top, cwd);
  const { parse, ...whole } = interleaved(7, {
    parse: parseAll,
    cold: cold(typos('.', [0, 1])),
    warm: typos('.', [0, 1]),
    oxlint,
  });
  console.log(`${files.length} files: parsing ${parse.toFixed(0)} ms`);
  figure('--typos, cold, against parsing alone', whole.cold / parse, '×', { atMost: 1.8 });
  figure('--typos, warm', whole.warm / parse, '×', { atMost: 0.4 });
  figure('tsc --checkJs', tsc() / parse, '×');
  figure('oxlint', whole.oxlint / parse, '×');

  const tenfold = cold(() => withPeak([COMMAND, '--typos', 'all'], [0, 1]))();
  figure('ten times the files, cold', tenfold.took / whole.cold, '×', { atMost: 10 });
  figure('its peak memory', tenfold.peak, ' MB', { atMost: 1024 });

  fs.writeFileSync(join(cwd, FAULTY), TYPO);
  const { version, clean, faulty } = interleaved(15, {
    version: () => time(() => node([COMMAND, '--version'])),
    clean: typos(CLEAN),
    faulty: typos(FAULTY, [1]),
  });
  figure('one file, warm, against --version', clean / version, '×', { atMost: 3 });
  figure('the same with a typo in it', faulty / version, '×', { atMost: 3 });

  measureChange(cwd, files, parseAll);

  const { plain, ours } = measureEslint(cwd);
  const eslint = interleaved(3, { plain, cold: cold(ours), warm: ours });
  for (const state of ['cold', 'warm'])
    figure(`added to ESLint's recommended set, ${state}`, 100 * (eslint[state] / eslint.plain - 1), '%', {
      atMost: 25,
    });
  remove();
};
