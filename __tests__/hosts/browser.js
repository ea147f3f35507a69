const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { TOOLS } = require('./project.js');

const { chromium } = require(join(TOOLS, 'playwright-core'));

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!path) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return path;
}

let browser;
afterAll(() => browser?.close());

/** A page at `url`, with what it has logged and what it has asked the network for. */
async function open(url) {
  browser ??= await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  const [logged, requested] = [[], []];
  page.on('console', (message) => logged.push(message.text()));
  page.on('pageerror', (error) => logged.push(`uncaught: ${error.message}`));
  page.on('request', (request) => requested.push(request.url()));
  await page.goto(url, { timeout: 120_000 });
  return { page, logged, requested };
}

async function until(isDone, describe) {
  for (let tries = 0; !isDone(); tries++) {
    if (tries === 600) throw new Error(`Gave up waiting. So far: ${JSON.stringify(describe())}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

module.exports = { open, until };
