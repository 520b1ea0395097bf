// Swagger UI for a small API of books, at /docs/, and in a frame at /portal.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { lookup } from 'mrmime';

const assets = join(process.argv[2], 'swagger-ui-dist');
const books = ['Emma', 'Bleak House', 'Middlemarch'].map((title, index) => ({ id: index + 1, title }));

// Without `validatorUrl: null`, Swagger UI sends the description's address to its makers' validator.
const docs = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Bookshop API</title><link rel="stylesheet" href="swagger-ui.css"></head>
<body>
<div id="swagger-ui"></div>
<script src="swagger-ui-bundle.js"></script>
<script src="swagger-ui-standalone-preset.js"></script>
<script>
  SwaggerUIBundle({
    url: '/swagger.json', dom_id: '#swagger-ui', validatorUrl: null, filter: true, layout: 'StandaloneLayout',
    presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset], plugins: [SwaggerUIBundle.plugins.DownloadUrl],
  });
</script>
</body>
</html>`;

const portal = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Developers</title></head>
<body><h1>Developers</h1><iframe id="reference" title="API reference" src="/docs/" width="1200" height="600"></iframe></body>
</html>`;

async function callApi(request, { pathname, searchParams }) {
  const id = Number(pathname.split('/')[3]);
  if (request.method === 'POST') return [201, { id: books.length + 1, received: await text(request) }];
  if (request.method === 'DELETE') return request.headers['x-api-key'] ? [200, { id }] : [401, { error: 'No key' }];
  if (!id) return [200, books.filter(({ title }) => title.includes(searchParams.get('title') ?? ''))];
  return books[id - 1] ? [200, books[id - 1]] : [404, { error: 'No such book' }];
}

const server = createServer(async (request, response) => {
  const url = new URL(request.url, 'http://127.0.0.1');
  const send = (type, body, status = 200) => response.writeHead(status, { 'content-type': type }).end(body);
  const asset = join(assets, basename(url.pathname));
  if (url.pathname === '/docs/') send('text/html', docs);
  else if (url.pathname === '/portal') send('text/html', portal);
  else if (url.pathname === '/swagger.json')
    send('application/json', readFileSync(new URL('swagger.json', import.meta.url)));
  else if (url.pathname.startsWith('/api/')) {
    const [status, body] = await callApi(request, url);
    send('application/json', JSON.stringify(body), status);
  } else if (lookup(asset) && existsSync(asset)) send(lookup(asset), readFileSync(asset));
  else send('text/plain', 'Not found', 404);
});

server.listen(0, '127.0.0.1', () => console.log(String(server.address().port)));
process.stdin.on('end', () => process.exit()).resume();
