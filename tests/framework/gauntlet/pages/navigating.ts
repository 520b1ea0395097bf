// Pages and frames whose document changes in the middle of a call.
import { click, type HostilePage } from '../hostile-page';

const go = '<button id=go>Go</button>';
const notYet = '<button id=go disabled>Go</button>';

export const navigating: HostilePage[] = [
  {
    name: 'redirect-chain',
    html: notYet,
    start: ({ after }) => after(0, 150, () => location.assign('/hop')),
    others: {
      '/hop': { html: notYet, load: ({ after }) => after(0, 100, () => location.replace('/end')) },
      '/end': { html: go },
    },
    steps: [click('go')],
  },
  {
    name: 'reloading',
    html: notYet,
    load: ({ $ }) => ($('#go').disabled = location.hash !== '#again'),
    start: ({ after }) =>
      after(0, 250, () => {
        history.replaceState(null, '', '#again');
        location.reload();
      }),
    steps: [click('go')],
  },
  {
    name: 'same-button-on-next-page',
    html: `<form action=/next>${go}</form>`,
    others: {
      '/next': {
        html: `${go}<button id=finish disabled>Finish</button>`,
        load: ({ $, after }) => after(0, 200, () => ($('#finish').disabled = false)),
      },
    },
    steps: [click('go'), click('finish')],
  },
  {
    name: 'frame-reloading',
    html: '<iframe id=frame src=/waiting></iframe>',
    start: ({ $, after }) => after(0, 250, () => ($<HTMLIFrameElement>('iframe').src = '/ready')),
    others: { '/waiting': { html: notYet }, '/ready': { html: go } },
    steps: [click('go', { frame: 'frame' })],
  },
  {
    name: 'frame-replaced-across-sites',
    html: '<main><iframe id=frame src=/waiting></iframe></main>',
    start: ({ $, after }) =>
      after(0, 200, () => ($('main').innerHTML = `<iframe id=frame src=//localhost:${location.port}/ready></iframe>`)),
    others: { '/waiting': { html: notYet }, '/ready': { html: go } },
    steps: [click('go', { frame: 'frame' })],
  },
  {
    name: 'frame-covered',
    html: '<iframe id=frame src=/ready></iframe>',
    start: ({ after, cover }) => after(20, 400, cover()),
    others: { '/ready': { html: go } },
    steps: [click('go', { frame: 'frame' })],
  },
];
