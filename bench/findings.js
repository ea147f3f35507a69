// `--typos` on published code: its false names on packages that the rule was not tuned on, and known bugs.
const fs = require('node:fs');
const { typosIn } = require('./support/corpus.js');
const { withPackage } = require('./support/fetch.js');
const { figure } = require('./support/measure.js');
const UNSEEN = require('./unseen.json');

function countFalseNames() {
  let [classes, real, others] = [0, 0, 0];
  for (const [spec, { paths, bugs = [] }] of Object.entries(UNSEEN.packages)) {
    const { totals, findings } = withPackage(spec, (folder) => typosIn(folder, paths));
    const names = new Map(findings.map((finding) => [`${finding.className}.${finding.name}`, finding]));
    console.log(`${spec}: ${totals.classes} classes`);
    classes += totals.classes;
    for (const [name, { file, line }] of names) {
      console.log(`  ${bugs.includes(name) ? 'bug  ' : 'false'} ${name}, ${file}:${line}`);
      if (bugs.includes(name)) real++;
      else others++;
    }
  }
  figure(
    `${real} bugs and ${others} false names in ${classes} classes; false per 300`,
    (300 * others) / classes,
    '',
    { atMost: 1 },
  );
}

/** `path` is a table with a header line and the columns package, file, line, name, meant and style. */
function countKnownBugs(path) {
  const rows = fs
    .readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  const found = new Set();
  for (const spec of new Set(rows.map(([name]) => name))) {
    const own = rows.filter(([name]) => name === spec);
    const { findings } = withPackage(spec, (folder) =>
      typosIn(
        folder,
        own.map(([, file]) => file),
      ),
    );
    for (const row of own) {
      if (
        findings.some(({ file, line, name }) => file === row[1] && line === Number(row[2]) && name === row[3])
      )
        found.add(row);
      else console.log(`  missed: ${row.slice(0, 4).join(' ')}`);
    }
  }
  for (const style of new Set(rows.map((row) => row[5]))) {
    const list = rows.filter((row) => row[5] === style);
    console.log(
      `known bugs, ${style} style: ${list.filter((row) => found.has(row)).length} of ${list.length}`,
    );
  }
}

module.exports = function findings() {
  countFalseNames();
  if (process.env.KNOWN_BUGS) countKnownBugs(process.env.KNOWN_BUGS);
};
