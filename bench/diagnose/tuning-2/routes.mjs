import { setTimeout as delay } from 'node:timers/promises';
import { html } from '../site.mjs';

const quantity =
  (save) =>
  ({ session }) =>
    html(
      `<button>More</button><output>${session.quantity ?? 1}</output><p></p>`,
      `let pending = 0;
      let queue = Promise.resolve();
      $('button').onclick = async () => {
        const value = ++$('output').textContent;
        const put = () => send('PUT', '/api/quantity?to=' + value);
        pending++;
        $('p').textContent = 'Saving';
        await ${save};
        if (--pending === 0) $('p').textContent = 'All saved';
      };`,
    );

const prices = (script) => html('<output></output>', script);

export const routes = {
  'GET /home': html(
    `<input aria-label="Postcode"><button id="find">Find a shop</button><output></output>
    <dialog>Take our survey <button onclick="this.parentNode.close()">No thanks</button></dialog>`,
    `get('/api/campaigns').then(() => $('dialog').showModal());
    $('#find').onclick = () => ($('output').textContent = 'Shops near ' + $('input').value);`,
  ),
  'GET /api/campaigns': ['survey'],

  'GET /wishlist': ({ session }) =>
    html(
      `<ul>${session.isRemoved ? '' : '<li>Sencha <button>Remove</button>'}</ul>`,
      `$('ul').onclick = () => {
        const request = new XMLHttpRequest();
        request.open('DELETE', '/api/wishes/4');
        request.send();
        $('li').remove();
      };`,
    ),
  'DELETE /api/wishes/4': ({ session }) => (session.isRemoved = true),

  'GET /quantity': quantity('put()'),
  'GET /quantity/queued': quantity('(queue = queue.then(put))'),
  'PUT /api/quantity': ({ session, query }) => Object.assign(session, { quantity: query.to }),

  'GET /prices': prices(
    `let currency;
    get('/api/settings').then((settings) => (currency = settings.currency));
    get('/api/prices').then(([price]) => ($('output').textContent = price + ' ' + currency));`,
  ),
  'GET /prices/joined': prices(
    `Promise.all([get('/api/settings'), get('/api/prices')]).then(
      ([{ currency }, [price]]) => ($('output').textContent = price + ' ' + currency),
    );`,
  ),
  'GET /api/settings': { currency: 'EUR' },
  'GET /api/prices': () => delay(200, [12]),

  'GET /contact': html(
    '<input name="name"><input name="message"><button>Send</button><output></output>',
    `onload = () => setTimeout(() => document.head.append(Object.assign(document.createElement('script'), { src: '/vendor/metrics.js' })));
    $('button').onclick = () => {
      metrics.count('contact');
      $('output').textContent = 'Thank you';
    };`,
  ),
  'GET /vendor/metrics.js': 'window.metrics = { count() {} };',

  'GET /editor': html(
    '<button id="open">Show preview</button><input aria-label="Heading"><input aria-label="Text"><button id="update">Update</button>',
    `$('#open').onclick = () => document.body.insertAdjacentHTML('beforeend', '<iframe src="/preview"></iframe>');
    $('#update').onclick = () => frames[0].postMessage($('input').value);`,
  ),
  'GET /preview': html('<h1>Untitled</h1>', `onmessage = ({ data }) => ($('h1').textContent = data);`),

  'GET /orders': html(
    '<button id="refresh">Refresh</button><input name="reason"><div><input type="checkbox"></div><button id="cancel">Cancel selected</button><output></output>',
    `$('#refresh').onclick = () => get('/api/orders?page=1').then(() => ($('div').innerHTML = '<input type="checkbox">'));
    $('#cancel').onclick = () => ($('output').textContent = document.querySelectorAll(':checked').length + ' cancelled');`,
  ),
  'GET /api/orders': [{ id: 1 }],

  'GET /report': html(
    '<button>Build report</button><progress hidden></progress><output></output>',
    `$('button').onclick = async () => {
      $('progress').hidden = false;
      $('output').textContent = (await get('/api/report')).rows + ' rows';
      $('progress').hidden = true;
    };`,
  ),
  'GET /api/report': () => delay(700, { rows: 40 }),
  'GET /code': html(
    '<button id="ask">Send a code</button><input name="code"><button id="confirm">Confirm</button><output></output>',
    `let sentAt;
    $('#ask').onclick = () => (sentAt = performance.now());
    $('#confirm').onclick = () => ($('output').textContent = performance.now() - sentAt < 2500 ? 'Confirmed' : 'Expired');`,
  ),

  'GET /tickets': html(
    '<button>Open a ticket</button><output></output>',
    `$('button').onclick = async () => ($('output').textContent = await send('POST', '/api/tickets'));`,
  ),
  'POST /api/tickets': ({ shared }) => (shared.tickets = (shared.tickets ?? 0) + 1),
  'GET /ticket': ({ shared, query }) => html(`<h1>${query.id <= shared.tickets ? 'Open' : 'No such ticket'}</h1>`),
  'GET /account': ({ shared }) =>
    html(
      `<output>250 ${shared.unit ?? 'g'}</output><button>Use millilitres</button>`,
      `$('button').onclick = () => send('PUT', '/api/unit', 'ml').then(() => ($('output').textContent = '250 ml'));`,
    ),
  'PUT /api/unit': ({ shared, body }) => Object.assign(shared, { unit: body }),

  'GET /booking': html(
    '<button>10 June</button><output></output>',
    `$('button').onclick = () => ($('output').textContent = new Date(2024, 5, 10).toISOString().slice(0, 10));`,
  ),
  'GET /receipt': html(
    '<time></time>',
    `$('time').textContent = new Date(Date.UTC(2024, 3, 9)).toLocaleDateString(undefined, { timeZone: 'UTC' });`,
  ),
  'GET /spending': html(
    '<button>Add for yesterday</button><output>0 this month</output><time></time>',
    `$('time').textContent = new Date().toISOString().slice(0, 10);
    $('button').onclick = () => {
      const isThisMonth = new Date(Date.now() - 864e5).getMonth() === new Date().getMonth();
      $('output').textContent = Number(isThisMonth) + ' this month';
    };`,
  ),

  'GET /delivery': html(
    '<ul></ul>',
    `new EventSource('/api/events').onmessage = ({ data }) => $('ul').insertAdjacentHTML('beforeend', '<li>' + data);`,
  ),
  async 'GET /api/events'({ response }) {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    for (const step of ['Packed', 'Sent', 'Delivered']) response.write(`data: ${await delay(40, step)}\n\n`);
  },
  'GET /chat': html(
    '<button>Wave</button><output></output>',
    `(async () => {
      for (;;) $('output').textContent = (await get('/api/messages')).join();
    })();
    $('button').onclick = () => send('POST', '/api/messages', 'Hello');`,
  ),
  'GET /api/messages': ({ session }) => delay(150).then(() => session.messages ?? []),
  'POST /api/messages': ({ session, body }) => (session.messages = [body]),
  'GET /team': html(
    '<output></output>',
    `(async () => {
      let name = '';
      for (const part of ['user', 'team', 'plan']) name += (await get('/api/part?name=' + part)).name + ' ';
      $('output').textContent = name;
    })();`,
  ),
  'GET /api/part': ({ query }) => query,
};
