import { setTimeout as delay } from 'node:timers/promises';
import { html } from '../site.mjs';

const TEAS = ['Assam', 'Bancha', 'Ceylon', 'Darjeeling', 'Earl Grey', 'Fujian'];

export const routes = {
  'GET /payment': html(
    `<input aria-label="Coupon"><button id="apply">Apply</button><input aria-label="Name on card">
    <label><input type="checkbox">I accept the terms</label><button id="pay">Pay</button><output></output>`,
    `$('#apply').onclick = () => send('POST', '/api/coupon', $('input').value);
    $('#pay').onclick = async () => ($('output').textContent = 'Paid ' + (await send('POST', '/api/payments')));`,
  ),
  'POST /api/coupon': ({ session, body }) => (session.hasCoupon = body === 'TENOFF'),
  'POST /api/payments': ({ session }) => (session.hasCoupon ? 18 : 20),

  'GET /shipping': html(
    `<form><input name="postcode"><input name="town" required><input name="street"><input name="phone">
    <button>Continue</button></form><output></output>`,
    `const { postcode, town } = $('form').elements;
    postcode.oninput = async () => {
      if (postcode.value.length === 5) town.value = (await get('/api/towns/' + postcode.value)).name;
    };
    $('form').onsubmit = (event) => {
      event.preventDefault();
      $('output').textContent = 'Ships to ' + town.value;
    };`,
  ),
  'GET /api/towns/10115': { name: 'Berlin' },

  'GET /customs': html(
    '<select aria-label="Country"></select><output></output>',
    `const names = new Intl.DisplayNames(undefined, { type: 'region' });
    $('select').append(...['US', 'DE', 'CH'].map((code) => new Option(names.of(code), code)));
    $('select').onchange = () => ($('output').textContent = $('select').value === 'CH' ? 'Duty is due' : 'No duty');`,
  ),

  'GET /carriers': html(
    '<output></output>',
    `fetch('/api/carriers', { signal: AbortSignal.timeout(250) })
      .then((response) => response.json())
      .catch(() => get('/api/carriers?retry=1'))
      .then((carriers) => ($('output').textContent = carriers.join(' or ')));`,
  ),
  'GET /api/carriers': ['Post', 'Courier'],

  'GET /teapot': html(
    '<button>Blue</button><img alt="Teapot">',
    `$('button').onclick = () => ($('img').src = '/photos/teapot-blue.svg');`,
  ),
  'GET /photos/teapot-blue.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="80"/>',

  'GET /teas': html(
    '<button>Load more</button><ul><li>Assam<li>Bancha</ul>',
    `let page = 1;
    $('button').onclick = async () => {
      const teas = await get('/api/teas?page=' + ++page);
      $('ul').insertAdjacentHTML('beforeend', teas.map((tea) => '<li>' + tea).join(''));
    };`,
  ),
  'GET /api/teas': ({ query }) => TEAS.slice(2 * query.page - 2, 2 * query.page),

  'GET /offers': html(
    '<h2>Assam</h2><button id="stop">Stop the slides</button><button id="shop">Shop now</button><output></output>',
    `const slides = ${JSON.stringify(TEAS)};
    let shown = 0;
    const timer = setInterval(() => ($('h2').textContent = slides[++shown % slides.length]), 1800);
    $('#stop').onclick = () => clearInterval(timer);
    $('#shop').onclick = () => ($('output').textContent = 'Offers on ' + $('h2').textContent);`,
  ),

  'GET /features': html(
    '<button>Turn on gift wrapping</button><output></output>',
    `$('button').onclick = async () => {
      $('output').textContent = 'Saving';
      await send('PUT', '/api/features/wrapping');
      $('output').textContent = 'Gift wrapping is on';
    };`,
  ),
  'PUT /api/features/wrapping': ({ shared }) => (shared.canWrap = true),
  'GET /extras': ({ shared }) =>
    html(
      `${shared.canWrap ? '<label><input type="checkbox">Wrap as a gift</label>' : ''}<output>20</output>`,
      `onchange = () => ($('output').textContent = 23);`,
    ),

  'GET /comments': html(
    '<input aria-label="Name"><input aria-label="Town"><input aria-label="Comment"><button>Post</button><ul></ul>',
    `const add = (comment) => $('ul').append(Object.assign(document.createElement('li'), { textContent: comment }));
    get('/api/comments').then((comments) => comments.forEach(add));
    $('button').onclick = () => send('POST', '/api/comments', $('[aria-label=Comment]').value).then(() => add('Yours'));`,
  ),
  'GET /api/comments': ['Very smoky'],
  'POST /api/comments'({ response, body }) {
    response.statusCode = 201;
    return delay(150, { comment: body });
  },

  'GET /auction': html(
    '<input name="amount"><div></div><output></output>',
    `const draw = () => ($('div').innerHTML = '<button>Bid</button> Open for ' + Math.floor(performance.now() / 1000) + ' s');
    draw();
    setInterval(draw, 1600);
    $('div').onclick = () => ($('output').textContent = 'You bid ' + $('input').value);`,
  ),

  'GET /subscription': html(
    '<input aria-label="From"><input aria-label="Until"><button>Suspend</button><output></output>',
    `$('button').onclick = () => {
      const [from, until] = [...document.querySelectorAll('input')].map(({ value }) => new Date(value + 'T00:00'));
      $('output').textContent = 'Suspended for ' + Math.floor((until - from) / 864e5) + ' days';
    };`,
  ),
};
