// Real git repositories in scratch folders.
const fs = require('node:fs');
const { COMMAND, scratch } = require('./scratch.js');

const IDENTITY = [
  'user.name=Test',
  'user.email=test@example.com',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
];

/** `files` are committed on `main`, and the branch `work` is checked out. */
function repositoryOf(files) {
  const folder = scratch({ 'package.json': '{ "private": true }', ...files });
  const git = (...args) => {
    const { status, stdout, stderr } = folder.exec('git', [
      ...IDENTITY.flatMap((one) => ['-c', one]),
      ...args,
    ]);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  };
  const commit = () => (git('add', '-A'), git('commit', '-q', '-m', 'A step'));
  git('init', '-q', '-b', 'main');
  commit();
  git('checkout', '-q', '-b', 'work');
  const typos = (args, options) => folder.node([COMMAND, '--typos', ...args], options);
  return {
    ...folder,
    git,
    commit,
    typos,
    since: (...args) => typos(['--since', 'main', ...args]),
    edit: (name, from, to) => folder.write(name, folder.read(name).replaceAll(from, to)),
    remove: (name) => fs.rmSync(folder.path(name), { recursive: true }),
    move(name, to) {
      folder.write(to, folder.read(name));
      fs.rmSync(folder.path(name));
    },
  };
}

/** `file:line name` for each warning. */
const placesIn = ({ stdout }) =>
  [...stdout.matchAll(/^(.+?:\d+):\d+: warning: .*?(?:\.|no member )(\w+)/gm)].map(
    ([, place, name]) => `${place} ${name}`,
  );

module.exports = { placesIn, repositoryOf };
