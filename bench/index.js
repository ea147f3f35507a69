// `npm run bench` runs every section; `npm run bench -- reach speed` runs those named.
const { cpus } = require('node:os');

const SECTIONS = [
  'reach',
  'speed',
  'lint-speed',
  'findings',
  'alarms',
  'typos',
  'cost',
  'production',
  'register',
  'models',
];

async function main(names) {
  const unknown = names.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Error(`There is no section ${unknown}. Use: ${SECTIONS.join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of names.length > 0 ? names : SECTIONS) {
    console.log(`\n## ${name}`);
    await require(`./${name}.js`)();
  }
}

main(process.argv.slice(2));
