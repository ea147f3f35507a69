const fs = require('node:fs');
const { countParameterCopies } = require('./support/copies.js');
const { copyOf, filesIn, SOURCES } = require('./support/corpus.js');
const { figure } = require('./support/measure.js');

module.exports = function reach() {
  const total = { found: 0, migrated: 0 };
  for (const name of Object.keys(SOURCES)) {
    const copy = copyOf(name);
    const count = () =>
      filesIn(copy.source).reduce(
        (sum, file) => sum + countParameterCopies(fs.readFileSync(file, 'utf8')),
        0,
      );
    const found = count();
    copy.codemod();
    const migrated = found - count();
    console.log(`${name}: ${migrated} of ${found}`);
    total.found += found;
    total.migrated += migrated;
    copy.remove();
  }
  figure(
    `\`this.x = parameter\` migrated, ${total.migrated} of ${total.found}`,
    (100 * total.migrated) / total.found,
    '%',
    { atLeast: 80 },
  );
};
