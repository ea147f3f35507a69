// An example, installed outside the checkout from the packed tarball.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { delimiter, join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { stripVTControlCharacters } = require('node:util');
const { ROOT, scratch } = require('../support/scratch.js');

const TOOLS = join(__dirname, 'tools/node_modules');
const WARNING =
  /src\/order\.[jt]s:8:17: warning: unknown instance variable this\.extars\. Did you mean: this\.extras\?/;
const ORDER = '{"id":1,"extras":["olives"]}';
const TRACES = /__watch|unknown instance variable|ivar-codemod|"references"/;

const servers = [];

function isGroupAlive({ pid }) {
  try {
    return process.kill(-pid, 0);
  } catch {
    return false;
  }
}

async function stop(server) {
  if (server.exitCode !== null || server.signalCode !== null) return;
  process.kill(-server.pid, 'SIGKILL');
  await once(server, 'exit');
  // That was only npm. Vite refuses to start while the process in its lock file exists.
  for (let tries = 0; tries < 200 && isGroupAlive(server); tries++) await sleep(50);
}

afterEach(async () => {
  for (const server of servers.splice(0)) await stop(server);
});

/** `needsNode22` puts the Node of the npm package `node` first on the path. */
function projectIn(folder, { needsNode22 = false } = {}) {
  const PATH = [...(needsNode22 ? [join(TOOLS, 'node/bin')] : []), process.env.PATH].join(delimiter);
  const env = { PATH, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: undefined, JEST_WORKER_ID: undefined };
  return {
    ...folder,
    /** Runs npm, with `more` in its environment. */
    run: (args, more) => folder.exec('npm', ['--loglevel=error', ...args], { env: { ...env, ...more } }),
    /** Throws with the output if npm fails. */
    npm(...args) {
      const result = this.run(args);
      if (result.status !== 0)
        throw new Error(`npm ${args.join(' ')} failed:\n${result.stdout}\n${result.stderr}`);
      return result;
    },
    /** Starts a script that serves on loopback, and gives its address and its output so far. */
    serve(script, args = [], more = {}) {
      const server = spawn('npm', ['run', script, '--', ...args], {
        cwd: folder.cwd,
        env: { ...process.env, ...env, ...more },
        detached: true,
      });
      servers.push(server);
      let output = '';
      return new Promise((resolve, reject) => {
        const listen = (chunk) => {
          output += stripVTControlCharacters(String(chunk));
          const url = /http:\/\/127\.0\.0\.1:[1-9]\d*(?=\D)/.exec(output)?.[0];
          if (url) resolve({ url, output: () => output, stop: () => stop(server) });
        };
        server.stdout.on('data', listen);
        server.stderr.on('data', listen);
        server.on('exit', () => reject(new Error(`npm run ${script} ended:\n${output}`)));
      });
    },
    /** The text of the scripts below `name`. */
    output(name) {
      const files = fs
        .readdirSync(folder.path(name), { recursive: true })
        .filter((file) => file.endsWith('.js'));
      return files.map((file) => folder.read(join(name, file))).join('\n');
    },
  };
}

function copyOf(example) {
  const folder = scratch();
  fs.cpSync(join(ROOT, 'examples', example), folder.cwd, {
    recursive: true,
    filter: (path) => !path.includes(join(example, 'node_modules')),
  });
  return folder;
}

function install(example, options) {
  const folder = copyOf(example);
  folder.write(
    'package.json',
    folder.read('package.json').replace('file:../..', `file:${process.env.IVAR_TARBALL}`),
  );
  const project = projectIn(folder, options);
  project.npm('install', '--prefer-offline');
  return project;
}

/** Installs by the command above the example's block in the docs, one package at a time, at pinned versions. */
function installByDocs(example, pins = {}) {
  const page = fs.readFileSync(join(ROOT, 'docs/bundlers.md'), 'utf8');
  const [, command] = new RegExp(`^npm (.*)\\n\`{3}\\n\\n\`{3}js file examples/${example}/`, 'm').exec(page);
  const [verb, flag, ours, ...names] = command.split(' ');
  const folder = copyOf(example);
  const { devDependencies, ...manifest } = JSON.parse(folder.read('package.json'));
  folder.write('package.json', JSON.stringify(manifest));
  const versions = { ...devDependencies, ...pins };
  const project = projectIn(folder, { needsNode22: true });
  project.npm(verb, flag, '--prefer-offline', ours.replace('ivar-codemod', process.env.IVAR_TARBALL));
  project.npm(
    verb,
    flag,
    '--prefer-offline',
    ...names.map((name) => (versions[name] ? `${name}@${versions[name]}` : name)),
  );
  return project;
}

module.exports = { install, installByDocs, ORDER, projectIn, TOOLS, TRACES, WARNING };
