const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { copyOf, SOURCES } = require('./corpus.js');
const { plant } = require('./plant.js');

const TSC_OPTIONS = {
  allowJs: true,
  checkJs: true,
  noEmit: true,
  strict: false,
  skipLibCheck: true,
  target: 'esnext',
  module: 'preserve',
  types: ['node'],
};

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

/** tsc runs no code, so it gets all typos at once. Gives the number of its errors on the code without them. */
function runTsc(name, typos) {
  const copy = copyOf(name);
  fs.writeFileSync(
    join(copy.root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: TSC_OPTIONS, include: [SOURCES[name]] }),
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

const share = (list, test) => (100 * list.filter(test).length) / list.length;

module.exports = { judge, runTsc, share, TSC_OPTIONS };
