const { spawnSync } = require('node:child_process');

/** A program that parses the files which are listed on its input. */
const PARSE_ONLY = `const fs = require('node:fs'), { parse } = require('@babel/parser');
  for (const file of JSON.parse(fs.readFileSync(0, 'utf8'))) parse(fs.readFileSync(file, 'utf8'), { sourceType: 'unambiguous' });`;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of each measure. They take turns, so a busy moment falls on all of them alike. */
function interleaved(rounds, measures, pick = median) {
  const samples = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measures)) samples[name].push(measure());
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, pick(values)]));
}

/** For times of a few nanoseconds, where a process now and then settles on a slower heap for good. */
const bestInterleaved = (rounds, measures) => interleaved(rounds, measures, (values) => Math.min(...values));

function node(args, options, statuses = [0]) {
  const result = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 30, ...options });
  if (!statuses.includes(result.status))
    throw new Error(`node ${args.join(' ').slice(0, 200)} failed:\n${result.stderr}`);
  return result;
}

/** Prints a figure, and whether it meets its target if it has one. */
function figure(label, value, unit, { atMost, atLeast } = {}) {
  const show = (number) => `${Number(number.toFixed(unit === '×' || unit === ' kB' ? 2 : 1))}${unit}`;
  const isMet = atMost === undefined ? value >= atLeast : value <= atMost;
  const target =
    atMost === undefined ? atLeast !== undefined && `at least ${show(atLeast)}` : `at most ${show(atMost)}`;
  console.log(`${label}: ${show(value)}${target ? ` (target ${target}: ${isMet ? 'met' : 'MISSED'})` : ''}`);
}

/** Nanoseconds for one evaluation of `expression`, in a process of its own. The results are kept alive. */
function nanoseconds(code, expression, count = 2_000_000, { type = 'script', rounds = 12 } = {}) {
  const program = `${code}
    const sink = new Array(1024);
    function loop(count) { for (let i = 0; i < count; i++) sink[i & 1023] = ${expression}; }
    let best = Infinity;
    for (let round = 0; round < ${rounds}; round++) {
      const start = performance.now();
      loop(${count});
      best = Math.min(best, performance.now() - start);
    }
    console.log(best * 1e6 / ${count});`;
  // The variables of a script are globals, which V8 may treat as constants. Those of a module are not.
  const input = type === 'commonjs' ? `(function () { ${program} })();` : program;
  const flags = type === 'module' ? ['--input-type=module'] : [];
  return Number(node([...flags, '-'], { input, cwd: `${__dirname}/../..` }).stdout);
}

module.exports = { bestInterleaved, figure, interleaved, nanoseconds, node, PARSE_ONLY, time };
