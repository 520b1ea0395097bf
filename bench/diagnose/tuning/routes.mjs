import { html } from '../site.mjs';

const TEAS = ['Earl Grey', 'Jasmine', 'Assam'];
const CITIES = { France: ['Lyon', 'Paris'], Japan: ['Kyoto', 'Osaka', 'Uji'] };
const FILES = Array.from({ length: 12 }, (_, index) => `/assets/part-${index}`);

const search = (script) =>
  html(
    '<input aria-label="Search"><ul></ul><h2></h2>',
    `const show = (teas) => ($('ul').innerHTML = teas.map((tea) => '<li><button>' + tea + '</button>').join(''));
    const find = () => get('/api/search?q=' + $('input').value);
    $('ul').onclick = (event) => ($('h2').textContent = event.target.textContent);
    ${script}`,
  );

const profile = (attribute) =>
  html(
    `<p id="cookies">We use cookies. <button onclick="this.parentNode.remove()">Accept</button></p>
    <input aria-label="Name" ${attribute}><button id="save">Save</button><output></output>`,
    `get('/api/profile').then(({ name }) => Object.assign($('input'), { value: name, disabled: false }));
    $('#save').onclick = () => ($('output').textContent = 'Hello, ' + $('input').value);`,
  );

export const routes = {
  'GET /basket': html(
    '<button>Add Assam</button><output>0</output>',
    `$('button').onclick = async () => {
      await send('POST', '/api/items', { id: 7 });
      $('output').textContent = (await get('/api/basket?id=7')).count;
    };`,
  ),
  'POST /api/items': ({ session }) => (session.count = (session.count ?? 0) + 1),
  'GET /api/basket': ({ session }) => ({ count: session.count }),

  'GET /notes': ({ session }) =>
    html(
      `<input aria-label="Note" value="${session.note ?? ''}"><button>Save</button><output></output>`,
      `$('button').onclick = () => {
        send('PUT', '/api/note', $('input').value);
        $('output').textContent = 'Saved';
      };`,
    ),
  'PUT /api/note': ({ session, body }) => Object.assign(session, { note: body }),

  'GET /search': search(`$('input').oninput = () => find().then(show);`),
  'GET /search/latest': search(
    `let latest;
    $('input').oninput = () => {
      const mine = (latest = find());
      mine.then((teas) => mine === latest && show(teas));
    };`,
  ),
  'GET /search/debounced': search(
    `let timer;
    $('input').oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const asked = $('input').value;
        const teas = await find();
        if (asked === $('input').value) show(teas);
      }, 150);
    };`,
  ),
  'GET /api/search': ({ query }) => TEAS.filter((tea) => tea.toLowerCase().includes(query.q)),

  'GET /profile': profile(''),
  'GET /profile/guarded': profile('disabled'),
  'GET /api/profile': { name: 'Guest' },

  'GET /newsletter': html(
    '<input aria-label="E-mail"><label><input type="checkbox">Weekly</label><button>Subscribe</button><output></output>',
    `onload = () => import('/assets/newsletter.js');`,
  ),
  'GET /assets/newsletter.js': `$('button').onclick = () => ($('output').textContent = 'Subscribed');`,

  'GET /checkout': html(
    '<button>Pay by card</button>',
    `$('button').onclick = () => document.body.insertAdjacentHTML('beforeend', '<iframe src="/card-form"></iframe>');`,
  ),
  'GET /card-form': html('<input name="card">'),

  'GET /address': html(
    '<label><input type="radio" value="Japan">Japan</label><select id="city"></select>',
    `$('input').onchange = () => {
      const request = new XMLHttpRequest();
      request.open('GET', '/api/cities?country=' + $('input').value);
      request.onload = () => $('#city').append(...JSON.parse(request.response).map((city) => new Option(city)));
      request.send();
    };`,
  ),
  'GET /api/cities': ({ query }) => CITIES[query.country],

  'GET /inbox': html(
    '<button id="archive">Archive</button><output>3 messages</output><div id="toasts"></div>',
    `$('#archive').onclick = () => {
      $('output').textContent = '2 messages';
      $('#toasts').innerHTML = '<p role="alert">Archived <button id="undo">Undo</button></p>';
      $('#undo').onclick = () => ($('output').textContent = '3 messages');
      setTimeout(() => $('#toasts').replaceChildren(), 1500);
    };`,
  ),
  'GET /share': html(
    '<button>Copy link</button>',
    `$('button').onclick = () => {
      $('button').textContent = 'Copied';
      setTimeout(() => ($('button').textContent = 'Copy link'), 900);
    };`,
  ),

  'GET /tags': ({ shared }) =>
    html(
      `<input aria-label="Tag"><button>Add</button><ul>${(shared.tags ?? []).map((tag) => `<li>${tag}`).join('')}</ul>`,
      `$('button').onclick = async () => {
        const tags = await send('POST', '/api/tags', $('input').value);
        $('ul').innerHTML = tags.map((tag) => '<li>' + tag).join('');
      };`,
    ),
  'POST /api/tags': ({ shared, body }) => (shared.tags = [...new Set(shared.tags).add(body)]),
  'GET /stock': ({ shared }) =>
    html(
      `<output>${shared.isSoldOut ? 'Sold out' : 'In stock'}</output><button>Buy all</button>`,
      `$('button').onclick = () => send('POST', '/api/buy-all').then(() => ($('output').textContent = 'Sold out'));`,
    ),
  'POST /api/buy-all': ({ shared }) => (shared.isSoldOut = true),

  'GET /invoice': html(
    '<time></time><output></output>',
    `$('time').textContent = new Date('2024-03-15').toLocaleDateString('en-GB', { dateStyle: 'long' });
    $('output').textContent = (1234.5).toLocaleString(undefined, { minimumFractionDigits: 2 });`,
  ),
  'GET /calendar': html(
    '<h2></h2><button>Next month</button>',
    `const shown = new Date();
    const draw = () => ($('h2').textContent = shown.getMonth() + 1);
    $('button').onclick = () => (shown.setMonth(shown.getMonth() + 1), draw());
    draw();`,
  ),

  'GET /export': html(
    '<button>Export</button><output></output>',
    `setInterval(() => get('/api/heartbeat?at=' + Date.now()), 200);
    $('button').onclick = async function poll() {
      const { isDone } = await get('/api/export');
      $('output').textContent = isDone ? 'Ready' : 'Working';
      if (!isDone) setTimeout(poll, 50);
    };`,
  ),
  'GET /api/heartbeat': {},
  'GET /api/export': ({ session }) => ({ isDone: (session.polls = (session.polls ?? 0) + 1) > 2 }),

  'GET /gallery': html(
    `<script>let parts = 0</script>${FILES.map((file) => `<script defer src="${file}.js"></script><img src="${file}.svg">`).join('')}
    <button>Count</button><output></output>`,
    `$('button').onclick = () => ($('output').textContent = parts);`,
  ),
  ...Object.fromEntries(
    FILES.flatMap((file) => [
      [`GET ${file}.js`, 'parts++'],
      [`GET ${file}.svg`, '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'],
    ]),
  ),
};
