// Preloaded into a job: prints what the check saw. With TYPO set, ends the job once that name is reported.
const { writeSync } = require('node:fs');
const { setPolicy } = require('ivar-codemod');
const { chainOf } = require('../../dist/cjs/runtime/chain.js');
const { Watcher } = require('../../dist/cjs/runtime/watcher.js');

const instantiated = new Set();
const sources = new Set();
const findings = new Map();

const { finish } = Watcher.prototype;
Watcher.prototype.finish = function (instance, isEarly) {
  instantiated.add(this);
  for (const { source } of chainOf(instance)) sources.add(source);
  finish.call(this, instance, isEarly);
};

setPolicy((found) => {
  for (const finding of found) findings.set(`${finding.file}:${finding.line}:${finding.name}`, finding);
  const { TYPO } = process.env;
  if (TYPO && found.some(({ name }) => name === TYPO)) process.exit();
});

process.on('exit', () => {
  const seen = {
    classes: instantiated.size,
    findings: [...findings.values()],
    sources: process.env.TYPO ? [] : [...sources],
  };
  writeSync(3, JSON.stringify(seen));
});
process.on('SIGTERM', () => process.exit());
