// What `--typos` and the ESLint rules cost.
const fs = require('node:fs');
const { join } = require('node:path');
const { COMMAND, copyOf, filesIn, ROOT } = require('./support/corpus.js');
const { figure, inTurns, node, PARSE_ONLY, time } = require('./support/measure.js');

module.exports = function lintSpeed() {
  const copies = ['three', 'webpack'].map((name) => copyOf(name));
  const each = (work) => () => time(() => copies.forEach(work));
  const eslint = (more) =>
    each(({ root, source }) => {
      const config = `const js = require('@eslint/js'); module.exports = [{ ...js.configs.recommended, linterOptions: { noInlineConfig: true } }, ${more}];`;
      fs.writeFileSync(join(root, 'bench.config.cjs'), config);
      node(
        [join(ROOT, 'node_modules/eslint/bin/eslint.js'), '-c', 'bench.config.cjs', '--quiet', source],
        { cwd: root },
        [0, 1],
      );
    });
  const { parse, typos } = inTurns(5, {
    parse: each(({ source }) =>
      node(['-e', PARSE_ONLY], { input: JSON.stringify(filesIn(source)), cwd: ROOT }),
    ),
    typos: each(({ root, source }) => node([COMMAND, '--typos', source], { cwd: root }, [0, 1])),
  });
  figure('--typos, against parsing alone', typos / parse, '×', { atMost: 2 });
  const { plain, ours } = inTurns(3, {
    plain: eslint(''),
    ours: eslint("require('ivar-codemod/eslint').configs.recommended"),
  });
  figure("added to ESLint's recommended set", 100 * (ours / plain - 1), '%', { atMost: 25 });
  for (const copy of copies) copy.remove();
};
