// Pages that replace, reorder or hold back their elements.
import { click, type HostilePage } from '../hostile-page';

const three = '<main><button id=a>A</button><button id=b>B</button><button id=c>C</button></main>';
const each = [click('b'), click('a'), click('c')];

export const rendering: HostilePage[] = [
  { name: 're-rendered', html: three, start: ({ churn, redraw }) => churn(() => redraw('main')), steps: each },
  {
    name: 'reordered',
    html: three,
    start: ({ $, churn, between }) => churn(() => $('main').append($('main').children[between(0, 1)]!)),
    steps: each,
  },
  {
    name: 'recycled-rows',
    html: three,
    // The elements stay and their contents move, as in a virtual list.
    start: ({ $, after }) => {
      const rows = [...$('main').children] as HTMLButtonElement[];
      for (const row of rows) row.disabled = true;
      after(30, 300, () => rows.forEach((row, n) => Object.assign(row, { id: 'cab'[n], disabled: false })));
    },
    steps: each,
  },
  {
    name: 'replaced-on-approach',
    html: three,
    start: ({ onApproach, redraw }) => onApproach('b', () => redraw('#b')),
    steps: each,
  },
  {
    name: 'replaced-by-each-click',
    html: '<main><button id=add data-state=0>Add</button></main>',
    start: ({ $, after }) => {
      let count = 0;
      $('main').onclick = () => {
        $('main').innerHTML = '<button id=busy>Add</button>';
        after(0, 120, () => ($('main').innerHTML = `<button id=add data-state=${++count}>Add</button>`));
      };
    },
    steps: ['0', '1', '2'].map((state) => click('add', { state })),
  },
  {
    name: 'flickering',
    html: '<main style="position:absolute"><button id=go>Go</button></main><button id=decoy>Go</button>',
    start: ({ $, churn }) =>
      churn(
        () => ($('main').hidden = !$('main').hidden),
        () => void ($('main').hidden = false),
      ),
    steps: [click('go')],
  },
  {
    name: 'late-enabled',
    html: '<fieldset disabled><button id=a>A</button></fieldset><button id=b disabled>B</button>',
    start: ({ $, after }) => {
      after(20, 250, () => ($('fieldset').disabled = false));
      after(100, 450, () => ($('#b').disabled = false));
    },
    steps: [click('a'), click('b')],
  },
  {
    name: 'hydrated',
    html: '<main><button id=go disabled>Go</button></main>',
    start: ({ $, after }) => after(20, 400, () => ($('main').innerHTML = '<button id=go data-state=live>Go</button>')),
    steps: [click('go', { state: 'live' })],
  },
  {
    name: 'shadow-re-rendered',
    html: '<div id=host></div>',
    load: ({ $ }) => $('#host').attachShadow({ mode: 'open' }),
    start: ({ $, churn }) =>
      churn(() => ($('#host').shadowRoot!.innerHTML = '<button id=a>A</button><button id=b>B</button>')),
    steps: [click('b', { host: 'host' }), click('a', { host: 'host' })],
  },
];
