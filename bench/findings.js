// `--typos` on published code: its false names on pinned packages, and known bugs.
const { typosIn } = require('./support/corpus.js');
const { withPackage } = require('./support/fetch.js');
const { figure } = require('./support/measure.js');
const { readTable } = require('./support/tables.js');
const { packages } = require('./packages.json');

function countFalseNames() {
  let [classes, real, others] = [0, 0, 0];
  for (const [spec, { paths, bugs = [] }] of Object.entries(packages)) {
    const { totals, findings } = withPackage(spec, (folder) => typosIn(folder, paths));
    const names = new Map(
      findings.map((finding) => [[finding.className, finding.name].filter(Boolean).join('.'), finding]),
    );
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
  const rows = readTable(path);
  const found = new Set();
  for (const spec of new Set(rows.map((row) => row.package))) {
    const own = rows.filter((row) => row.package === spec);
    const files = own.map(({ file }) => file);
    const { findings } = withPackage(spec, (folder) => typosIn(folder, files));
    for (const row of own) {
      const isRow = ({ file, line, name }) =>
        file === row.file && line === Number(row.line) && name === row.name;
      if (findings.some(isRow)) found.add(row);
      else console.log(`  missed: ${spec} ${row.file}:${row.line} ${row.name}`);
    }
  }
  for (const style of new Set(rows.map((row) => row.style))) {
    const list = rows.filter((row) => row.style === style);
    console.log(
      `known bugs, ${style} style: ${list.filter((row) => found.has(row)).length} of ${list.length}`,
    );
  }
}

module.exports = function findings() {
  countFalseNames();
  if (process.env.KNOWN_BUGS) countKnownBugs(process.env.KNOWN_BUGS);
};
