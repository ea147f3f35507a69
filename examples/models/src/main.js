import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { accept, configure, renderDisplay, renderForm, template } from 'ivar-codemod/models';
import { Settings } from './settings.js';

const settings = new Settings({ name: 'Corner "Slice" <shop>', toppings: ['basil'], opened: '2020-05-01' });
console.log(template(Settings));

const server = createServer(async (request, response) => {
  if (request.method === 'POST') {
    const { value, errors } = accept(Settings, new URLSearchParams(await text(request)));
    if (errors.length > 0)
      return response.writeHead(422, { 'content-type': 'text/plain' }).end(errors.join('\n'));
    configure(settings, value);
    console.log(JSON.stringify(settings));
  }
  response.setHeader('content-type', 'text/html; charset=utf-8');
  response.end(`<!doctype html><title>Settings</title>${renderForm(settings)}${renderDisplay(settings)}`);
});
server.listen(process.env.PORT ?? 3000, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);
