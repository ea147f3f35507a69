// Each typo is planted alone, and the real job is run with it.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { buildText, copyOf, SOURCES, stockOf } = require('./support/corpus.js');
const { figure } = require('./support/measure.js');
const { observe } = require('./support/observed.js');
const { drawTypos, plant } = require('./support/plant.js');

const PER_PACKAGE = 130;
const SEED = Number(process.env.SEED ?? 2024);

/** A misspelled write can also show as the right name, unknown, with the typo as its suggestion. */
function judge(findings, { file, line, name, typo }) {
  const atTypo = findings.find(
    (finding) => finding.name === typo && finding.file === file && finding.line === line,
  );
  const mirrored = findings.some((finding) => finding.name === name && finding.suggestion === typo);
  return {
    reported: Boolean(atTypo) || mirrored,
    suggested: atTypo?.suggestion === name,
    mirrored: !atTypo && mirrored,
  };
}

async function runOurs(name) {
  const copy = copyOf(name);
  copy.build('development');
  const textOf = (file) => fs.readFileSync(join(stockOf(name), file), 'utf8');
  const typos = drawTypos((await observe(copy)).sources, PER_PACKAGE, SEED, textOf);
  for (const typo of typos) {
    const path = join(copy.root, typo.file);
    const built = fs.readFileSync(path);
    fs.writeFileSync(path, buildText(plant(textOf(typo.file), typo), path, copy.root, 'development'));
    const { findings, status } = await observe(copy, typo.typo);
    Object.assign(typo, { package: name, ours: judge(findings, typo), crashed: status !== 0 });
    fs.writeFileSync(path, built);
  }
  copy.remove();
  return typos;
}

/** tsc runs no code, so it gets all typos at once. Gives the number of its errors on the code without them. */
function runTsc(name, typos) {
  const copy = copyOf(name);
  const compilerOptions = {
    allowJs: true,
    checkJs: true,
    noEmit: true,
    strict: false,
    skipLibCheck: true,
    target: 'esnext',
    module: 'preserve',
    types: ['node'],
  };
  fs.writeFileSync(
    join(copy.root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: [SOURCES[name]] }),
  );
  const errors = () => {
    const args = ['--max-old-space-size=6000', require.resolve('typescript/bin/tsc')];
    return (
      spawnSync(process.execPath, args, {
        cwd: copy.root,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      }).stdout.match(/^\S.*: error TS.*/gm) ?? []
    );
  };
  const others = errors().length;
  for (const typo of typos)
    fs.writeFileSync(
      join(copy.root, typo.file),
      plant(fs.readFileSync(join(copy.root, typo.file), 'utf8'), typo),
    );
  const findings = errors().flatMap((error) => {
    const [, file, line, unknown, suggestion] =
      /^(.*)\((\d+),\d+\).*?Property '(.+?)' does not exist(?:.*Did you mean '(.+)'\?)?/.exec(error) ?? [];
    return file ? [{ file, line: Number(line), name: unknown, suggestion }] : [];
  });
  for (const typo of typos) typo.tsc = judge(findings, typo);
  copy.remove();
  return others;
}

module.exports = async function typos() {
  const names = Object.keys(SOURCES);
  const planted = await Promise.all(names.map(runOurs));
  const others = names.map((name, at) => runTsc(name, planted[at]));
  const all = planted.flat();
  const share = (list, test) => (100 * list.filter(test).length) / list.length;

  for (const { ours, crashed, file, line, name, typo, use, package: owner } of all) {
    if (!ours.reported)
      console.log(
        `  missed${crashed ? ' (the job crashed)' : ''}: ${owner}/${file}:${line} ${use === 'w' ? 'write' : 'read'} ${name} as ${typo}`,
      );
  }
  figure(
    `reported, of ${all.length} typos`,
    share(all, ({ ours }) => ours.reported),
    '%',
    { atLeast: 95 },
  );
  figure(
    '  only at the places of the right name, with the typo as suggestion',
    share(all, ({ ours }) => ours.mirrored),
    '%',
  );
  figure(
    'reported at the typo with the right suggestion',
    share(all, ({ ours }) => ours.suggested),
    '%',
    { atLeast: 90 },
  );
  for (const [label, list] of [
    ['reads', all.filter(({ use }) => use !== 'w')],
    ['writes', all.filter(({ use }) => use === 'w')],
  ]) {
    figure(
      `  ${list.length} ${label}: reported`,
      share(list, ({ ours }) => ours.reported),
      '%',
    );
    figure(
      `  ${list.length} ${label}: right suggestion`,
      share(list, ({ ours }) => ours.suggested),
      '%',
    );
  }
  const missed = all.filter(({ ours }) => !ours.reported);
  const count = (isRead) => missed.filter(({ use }) => (use !== 'w') === isRead);
  console.log(
    `  missed: ${count(false).length} writes; ${count(true).length} reads, ${count(true).filter(({ crashed }) => crashed).length} of which crashed the job first`,
  );
  figure(
    'tsc --checkJs: reported',
    share(all, ({ tsc }) => tsc.reported),
    '%',
  );
  figure(
    'tsc --checkJs: right suggestion',
    share(all, ({ tsc }) => tsc.suggested),
    '%',
  );
  console.log(`tsc --checkJs: other errors: ${names.map((name, at) => `${name} ${others[at]}`).join(', ')}`);
};
