import { text } from 'node:stream/consumers';
import type { Handler } from './site';

/** Answers with the request's URL, method, body and headers, as one JSON object. */
export const echo: Handler = async (request, response) => {
  const { url, method, headers } = request;
  const body = await text(request);
  response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify({ ...headers, url, method, body }));
};

/** Asks for the user `ann` with the password `tea`. */
export const guarded: Handler = ({ headers }, response) => {
  if (headers.authorization === `Basic ${btoa('ann:tea')}`) response.writeHead(200, { 'content-type': 'text/html' });
  else response.writeHead(401, { 'content-type': 'text/html', 'www-authenticate': 'Basic realm="shop"' });
  response.end(`Status ${response.statusCode}`);
};
