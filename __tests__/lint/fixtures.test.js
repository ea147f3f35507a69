// Each folder is a small project, and its findings.txt is what `--typos .` prints there.
// UPDATE_FIXTURES=1 rewrites that file.
const { join } = require('node:path');
const { copyOf, expectFileToHold, FIXTURES, fixturesIn } = require('../support/fixtures.js');

test.each(fixturesIn(join(FIXTURES, 'typos')))('%s', (_, path) => {
  const { stdout, stderr, status } = copyOf(path).cli('--typos', '.');
  // A fixture in which nothing was checked would be quiet for the wrong reason.
  expect(stderr).toMatch(
    /^(No findings in (?!0 classes,)|\d+ findings? in ).* files?\.\n(Checked in part.*\n)?$/,
  );
  expectFileToHold(join(path, 'findings.txt'), stdout);
  expect(status).toBe(stdout ? 1 : 0);
});
