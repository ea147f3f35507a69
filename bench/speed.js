// Whole processes, timed from outside.
const fs = require('node:fs');
const { join } = require('node:path');
const { COMMAND, filesIn, ROOT } = require('./support/corpus.js');
const { figure, interleaved, node, PARSE_ONLY, time } = require('./support/measure.js');
const { largeProjects } = require('./support/projects.js');

const TRIVIAL = 'module.exports = ({ source }, { j }) => j(source).toSource();';

const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('\n');
const constructorOf = (count) =>
  `constructor(${times(count, (at) => `p${at},`)}) {\n${times(count, (at) => `this.p${at} = p${at};`)}\n}`;
const GROWING = {
  assignments: (count) => `export class A {\n${constructorOf(count)}\n}`,
  'out-of-order fields': (count) =>
    `export class A {\n${times(count, (at) => `p${count - at - 1};`)}\n${constructorOf(count)}\n}`,
  classes: (count) => times(count, (at) => `export class A${at} {\n${constructorOf(2)}\nm() {}\n}`),
};

/** Beyond the time that the command takes for a file with one of each. */
function measureGrowth(top) {
  const cwd = join(top, 'growing');
  fs.mkdirSync(cwd);
  fs.writeFileSync(join(cwd, 'package.json'), '{}');
  for (const [name, write] of Object.entries(GROWING)) {
    const measure = (count) => () => {
      fs.writeFileSync(join(cwd, 'a.js'), write(count));
      return time(() =>
        node([COMMAND, '--dry-run', 'a.js'], { cwd, env: { ...process.env, IVAR_CACHE: '0' } }),
      );
    };
    const { one, few, many } = interleaved(3, { one: measure(1), few: measure(2000), many: measure(20_000) });
    figure(`ten times the ${name} in one file`, (many - one) / (few - one), '×', { atMost: 11 });
  }
}

module.exports = function speed() {
  const { top: cwd, first, cold, withPeak, remove } = largeProjects();
  fs.writeFileSync(join(cwd, 'trivial.cjs'), TRIVIAL);
  const files = filesIn(first);
  const timed = (args, options) => () => time(() => node(args, { cwd, ...options }));
  const dryRun = (...args) => timed([COMMAND, '--dry-run', ...args]);

  const whole = interleaved(5, {
    parse: timed(['-e', PARSE_ONLY], { input: JSON.stringify(files), cwd: ROOT }),
    ours: cold(dryRun('all/0')),
    warm: dryRun('all/0'),
    workers: dryRun('all/0', '--jobs', '2'),
  });
  const stock = timed([
    require.resolve('jscodeshift/bin/jscodeshift.js'),
    '--dry',
    '--silent',
    '-t',
    'trivial.cjs',
    'all/0',
  ])();
  console.log(
    `${files.length} files: parsing ${whole.parse.toFixed(0)} ms, dry run ${whole.ours.toFixed(0)} ms`,
  );
  figure('dry run, cold, against parsing alone', whole.ours / whole.parse, '×', { atMost: 2.5 });
  figure('dry run, warm', whole.warm / whole.parse, '×', { atMost: 2.5 });
  figure('the same with --jobs 2', whole.workers / whole.parse, '×');
  figure('a trivial transform under stock jscodeshift', stock / whole.parse, '×');

  const small = interleaved(15, {
    babel: timed(['-e', "require('@babel/core').transformSync"], { cwd: ROOT }),
    ours: dryRun('all/0/three/math/Spherical.js'),
  });
  figure('one small file in that project, warm, against loading Babel', small.ours / small.babel, '×', {
    atMost: 3,
  });

  const tenfold = cold(() => withPeak([COMMAND, '--dry-run', 'all']))();
  figure('ten times the files, cold', tenfold.took / whole.ours, '×', { atMost: 10 });
  figure('its peak memory', tenfold.peak, ' MB', { atMost: 1024 });
  measureGrowth(cwd);
  remove();
};
