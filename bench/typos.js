// Each typo is planted alone, and the real job is run with it.
const fs = require('node:fs');
const { join } = require('node:path');
const { buildText, copyOf, SOURCES, stockOf } = require('./support/corpus.js');
const { judge, runTsc, share } = require('./support/judge.js');
const { figure } = require('./support/measure.js');
const { observe } = require('./support/observed.js');
const { drawTypos, plant } = require('./support/plant.js');

const PER_PACKAGE = 130;
const SEED = Number(process.env.SEED ?? 2024);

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

module.exports = async function typos() {
  const names = Object.keys(SOURCES);
  const planted = await Promise.all(names.map(runOurs));
  const others = names.map((name, at) => runTsc(name, planted[at]));
  const all = planted.flat();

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
