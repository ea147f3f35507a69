const fs = require('node:fs');
const { addUp, compareClasses } = require('./support/copies.js');
const { copyOf, filesIn, SOURCES } = require('./support/corpus.js');
const { figure } = require('./support/measure.js');

module.exports = function reach() {
  const packages = Object.keys(SOURCES).map((name) => {
    const copy = copyOf(name);
    const read = () => filesIn(copy.source).map((file) => fs.readFileSync(file, 'utf8'));
    const before = read();
    copy.codemod();
    const after = read();
    copy.codemod('--eject');
    const ejected = read();
    copy.remove();
    const files = before.map((text, at) => {
      const isPositional = after[at] !== text && !after[at].includes('ivar.kwarg');
      const restored = Number(isPositional && ejected[at] === text);
      return { ...compareClasses(text, after[at]), positional: Number(isPositional), restored };
    });
    const counts = addUp(files);
    console.log(`${name}: ${counts.whole} of ${counts.found} classes, the list gone in ${counts.gone}`);
    return counts;
  });
  const { whole, found, half, shortened, positional, restored } = addUp(packages);
  figure(`classes migrated whole, ${whole} of ${found}`, (100 * whole) / found, '%');
  figure('classes half migrated', half, '', { atMost: 0 });
  figure('lists shortened', shortened, '', { atMost: 0 });
  figure(
    `files without kwargs that eject to their old bytes, ${restored} of ${positional}`,
    (100 * restored) / positional,
    '%',
  );
};
