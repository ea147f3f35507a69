// Follows docs/tutorial.md from top to bottom, by the info strings of its blocks:
//   sh tutorial [fails]      commands, which exit with 0, or with 1
//   <any> tutorial output    all that the commands above print
//   diff tutorial <path>     an edit that the reader makes
//   <any> tutorial <path>    a file that the reader saves
const fs = require('node:fs');
const { join } = require('node:path');
const { ROOT, scratch } = require('./support/scratch.js');

const read = (path) => fs.readFileSync(join(ROOT, path), 'utf8');
const blocks = [...read('docs/tutorial.md').matchAll(/^```(\w+) tutorial ?(.*)\n([^]*?)^```$/gm)].map(
  ([, language, role, text]) => ({ language, role, text }),
);

/** Prettier strips the space that marks a patch's empty line, and each run has its own commits. */
const comparable = (output) => output.replace(/ +$/gm, '').replace(/since [0-9a-f]{7,}/g, 'since <commit>');

const sideOf = (diff, sign) =>
  diff
    .split('\n')
    .filter((line) => line.startsWith(sign))
    .map((line) => line.slice(1))
    .join('\n');

/** A folder with a built clone in it. The clone has no scripts, or npm would rebuild `dist` under other tests. */
function folderWithClone() {
  const folder = scratch({
    'ivar-codemod/package.json': JSON.stringify({ ...require('../package.json'), scripts: {} }),
    gitconfig: '[user]\nname = Reader\nemail = reader@example.com\n',
  });
  for (const name of ['dist', 'examples'])
    fs.symlinkSync(join(ROOT, name), folder.path(`ivar-codemod/${name}`));
  return folder;
}

test('the tutorial works as written, without a network', () => {
  const folder = folderWithClone();
  const env = {
    // `npm test` hands its own settings down, and they name this repository.
    ...Object.fromEntries(Object.keys(process.env).flatMap((key) => (/^npm_/i.test(key) ? [[key]] : []))),
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    npm_config_cache: folder.path('npm-cache'),
    GIT_CONFIG_GLOBAL: folder.path('gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
  };
  let cwd = folder.cwd;
  let printed;

  for (const { language, role, text } of blocks) {
    const path = join('bike-hire', role);
    if (language === 'sh') {
      const { stdout, status } = folder.exec('sh', ['-ec', `exec 2>&1\n${text}`], { cwd, env });
      printed = stdout;
      // The commands and their output are on both sides so that a failure shows them.
      expect({ text, printed, status }).toEqual({ text, printed, status: role === 'fails' ? 1 : 0 });
      cwd = join(cwd, /^cd (.+)/m.exec(text)?.[1] ?? '');
    } else if (role === 'output') {
      expect(comparable(printed)).toBe(comparable(text));
    } else if (language === 'diff') {
      expect(folder.read(path)).toContain(sideOf(text, '-'));
      folder.write(
        path,
        folder.read(path).replace(sideOf(text, '-'), () => sideOf(text, '+')),
      );
    } else {
      folder.write(path, text);
    }
  }

  expect(folder.read('bike-hire/src/fleet/bike.js')).toBe(read('examples/bike-hire/src/fleet/bike.js'));
  expect(folder.read('bike-hire/src/fleet/station.js')).toContain('  name;\n  capacity;\n  bikes = [];\n');
  expect(read('docs/pull-requests.md')).toContain(folder.read('bike-hire/.github/workflows/typos.yml'));
}, 600_000);
