// What the quiet rule reports on code that is taken to be correct.
const { copyOf, SOURCES } = require('./support/corpus.js');
const { figure } = require('./support/measure.js');
const { observe } = require('./support/observed.js');

module.exports = async function alarms() {
  const total = { classes: 0, names: 0 };
  for (const name of Object.keys(SOURCES)) {
    const copy = copyOf(name);
    copy.build('development');
    const { classes, findings, status } = await observe(copy);
    if (status !== 0) throw new Error(`The job of ${name} failed.`);
    const names = new Map(
      findings.toReversed().map((finding) => [`${finding.file} ${finding.name}`, finding]),
    );
    console.log(`${name}: ${names.size} names in ${classes} classes instantiated`);
    for (const { file, line, className, message } of names.values())
      console.log(`  ${file}:${line} (${className}): ${message}`);
    total.classes += classes;
    total.names += names.size;
    copy.remove();
  }
  figure(
    `names reported per 100 classes, ${total.names} in ${total.classes}`,
    (100 * total.names) / total.classes,
    '',
    { atMost: 1 },
  );
};
