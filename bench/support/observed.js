const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { join } = require('node:path');
const { jobOf } = require('./corpus.js');

/** Runs the job of a copy that is built for development, and gives what the check saw. */
async function observe(copy, typo = '') {
  const path = join(copy.root, 'observed.json');
  const output = fs.openSync(path, 'w');
  const args = ['-r', join(__dirname, 'observe.js'), jobOf(copy.name), copy.root];
  const job = spawn(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'ignore', output],
    env: { ...process.env, TYPO: typo },
  });
  // A typo can leave a job waiting, or in a loop that takes no signal.
  const timers = [setTimeout(() => job.kill(), 15_000), setTimeout(() => job.kill('SIGKILL'), 17_000)];
  const [status] = await once(job, 'exit');
  timers.forEach(clearTimeout);
  fs.closeSync(output);
  return { status, findings: [], ...JSON.parse(fs.readFileSync(path, 'utf8') || '{}') };
}

module.exports = { observe };
