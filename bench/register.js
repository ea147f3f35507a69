// Loading webpack's lib in a new process, with and without the hook.
const fs = require('node:fs');
const { join } = require('node:path');
const { copyOf } = require('./support/corpus.js');
const { figure, interleaved, node, time } = require('./support/measure.js');

module.exports = function register() {
  const copy = copyOf('webpack');
  const cache = join(copy.root, '../cache');
  // Its index loads each part on first use.
  const job =
    'const webpack = require("./lib"); for (const key of Object.keys(webpack)) webpack[key]; webpack({});';
  fs.writeFileSync(join(copy.root, 'load.js'), job);
  const start =
    (...flags) =>
    () =>
      time(() =>
        node(['--no-deprecation', ...flags, 'load.js'], {
          cwd: copy.root,
          env: { ...process.env, IVAR_CACHE: cache },
        }),
      );
  const hooked = start('--import', 'ivar-codemod/register');
  const cold = hooked();
  const { plain, warm } = interleaved(11, { plain: start(), warm: hooked });
  figure(`a warm start, against plain Node (${plain.toFixed(0)} ms)`, warm / plain, '×', { atMost: 2 });
  figure('a cold start', cold / plain, '×');
  copy.remove();
};
