// Ten projects, each of three's and webpack's sources, with a cache of their own.
const fs = require('node:fs');
const { join } = require('node:path');
const { copyOf } = require('./corpus.js');
const { node, time } = require('./measure.js');

const PEAK = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));";

function largeProjects() {
  const copies = [copyOf('three'), copyOf('webpack')];
  const top = join(copies[0].root, '..');
  const cache = join(top, 'node_modules/.cache');
  for (let copy = 0; copy < 10; copy++) {
    const root = join(top, `all/${copy}`);
    for (const { name, source } of copies) fs.cpSync(source, join(root, name), { recursive: true });
    // The cache goes by content, so copies that were the same would be summarised once.
    for (const name of copy > 0 ? fs.readdirSync(root, { recursive: true }) : [])
      if (name.endsWith('.js')) fs.appendFileSync(join(root, name), `// ${copy}\n`);
    // As an application, whose families can be closed, which is the costly case.
    fs.writeFileSync(join(root, 'package.json'), '{ "private": true }');
  }
  fs.writeFileSync(join(top, 'peak.cjs'), PEAK);
  return {
    top,
    first: join(top, 'all/0'),
    /** `measure` with an empty cache. */
    cold: (measure) => () => {
      fs.rmSync(cache, { recursive: true, force: true });
      return measure();
    },
    /** The time that Node takes with `args`, and its peak memory in MB. */
    withPeak(args, statuses) {
      let stderr;
      const took = time(() => ({ stderr } = node(['-r', './peak.cjs', ...args], { cwd: top }, statuses)));
      return { took, peak: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024 };
    },
    remove: () => copies.forEach((copy) => copy.remove()),
  };
}

module.exports = { largeProjects };
