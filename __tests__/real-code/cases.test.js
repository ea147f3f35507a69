// Programs kept outside the repository: each must print the same built, and migrated and built.
const fs = require('node:fs');
const { join } = require('node:path');
const { build, ENVS } = require('../support/program.js');
const { ROOT, scratch } = require('../support/scratch.js');

const CASES = process.env.IVAR_CASES ?? join(ROOT, '../shared/cases/migrate');
const names = fs.existsSync(CASES) ? fs.readdirSync(CASES) : [];

if (names.length === 0) test.todo('set IVAR_CASES to a folder of programs to try them');

for (const name of names) {
  test(name, () => {
    const original = fs.readFileSync(join(CASES, name), 'utf8');
    const folder = scratch({ [name]: original }).link();
    const { stdout } = folder.node([name]);
    expect(folder.cli(name).status).toBe(0);
    for (const text of [original, folder.read(name)]) {
      for (const env of ENVS) {
        folder.write('built.cjs', build(text, { env, file: name }).code);
        expect(folder.node(['built.cjs'])).toMatchObject({ stdout, stderr: '', status: 0 });
      }
    }
  });
}
