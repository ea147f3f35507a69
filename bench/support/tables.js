const fs = require('node:fs');

/** The rows of a tab-separated table, each keyed by the header line. */
function readTable(path) {
  const [header, ...rows] = fs
    .readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}

module.exports = { readTable };
