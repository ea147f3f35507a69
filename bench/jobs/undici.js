// Sends a few requests to a loopback server with the copy of undici at argv[2], and prints the replies.
const { once } = require('node:events');
const { createServer } = require('node:http');
const { text } = require('node:stream/consumers');
const { gzipSync } = require('node:zlib');

const undici = require(process.argv[2]);

let failures = 1;
const server = createServer(async (request, response) => {
  const body = await text(request);
  if (request.url === '/moved') return response.writeHead(302, { location: '/echo' }).end();
  if (request.url === '/flaky' && failures-- > 0) return response.writeHead(503).end();
  if (request.url === '/zipped')
    return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('zipped'));
  response.setHeader('cache-control', 'max-age=60');
  response.end(
    JSON.stringify({ method: request.method, url: request.url, body: body.replace(/-+formdata[\w-]+/g, '') }),
  );
});

async function main() {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const { redirect, retry, cache, responseError } = undici.interceptors;
  const agent = new undici.Agent();
  const dispatchers = [
    new undici.Client(origin),
    new undici.Pool(origin),
    new undici.BalancedPool([origin]),
    agent,
  ];
  const replies = [];
  const ask = async (dispatcher, options) => {
    const { statusCode, body } = await dispatcher.request({ origin, method: 'GET', ...options });
    replies.push([statusCode, await body.text()]);
  };
  for (const dispatcher of dispatchers)
    await ask(dispatcher, { path: '/echo', method: 'POST', body: 'hello' });
  const composed = agent.compose(
    redirect({ maxRedirections: 2 }),
    retry({ minTimeout: 1 }),
    cache(),
    responseError(),
  );
  for (const path of ['/moved', '/flaky', '/cached', '/cached']) await ask(composed, { path });

  const form = new undici.FormData();
  form.append('name', 'value');
  for (const [path, init] of [['/zipped'], ['/moved'], ['/form', { method: 'POST', body: form }]]) {
    const response = await undici.fetch(origin + path, { ...init, dispatcher: agent });
    replies.push([response.status, await response.text()]);
  }
  await ask(agent, { path: 'no-slash' }).catch((error) => replies.push([error.name, error.code]));
  console.log(JSON.stringify(replies));
  await Promise.all(dispatchers.map((dispatcher) => dispatcher.close()));
  server.close();
}

main();
