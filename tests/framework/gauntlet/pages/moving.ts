// Pages whose target moves, or has to be scrolled to.
import { click, type HostilePage } from '../hostile-page';

const between = '<main><button id=above>Go</button><button id=go>Go</button><button id=below>Go</button></main>';
const gap = '<div class=gap></div>';

export const moving: HostilePage[] = [
  {
    name: 'sliding-in',
    html: between,
    start: ({ $, between }) => $('main').animate({ translate: ['0 500px', '0 0'] }, between(150, 450)),
    steps: [click('go')],
  },
  {
    name: 'growing-accordion',
    html: `<div id=panel></div>${between}`,
    start: ({ $, between }) =>
      $('#panel').animate({ height: ['0', '400px'] }, { duration: between(150, 450), fill: 'forwards' }),
    steps: [click('go')],
  },
  {
    name: 'layout-shifts',
    html: between,
    start: ({ $, churn, between }) => churn(() => ($('main').style.paddingTop = `${between(0, 2) * 40}px`)),
    steps: [click('go'), click('above'), click('below')],
  },
  {
    name: 'shifted-on-approach',
    html: between,
    start: ({ $, onApproach }) =>
      onApproach('go', () => $('main').insertAdjacentHTML('afterbegin', '<button id=advert>Go</button>')),
    steps: [click('go')],
  },
  {
    name: 'smooth-scrolling',
    html: `<style>html { scroll-behavior: smooth }</style><button id=first>First</button>${gap}${between}${gap}`,
    start: ({ $, between }) => ($('.gap').style.height = `${between(1000, 4000)}px`),
    steps: [click('go'), click('first')],
  },
  {
    name: 'scroll-restored',
    html: `${gap}${between}${gap}`,
    start: ({ onApproach, between }) => onApproach('go', () => scrollBy(0, between(0, 1) ? 40 : -40)),
    steps: [click('go')],
  },
  {
    name: 'nested-scrollers',
    html: `${gap}<div style="height:200px;overflow:auto">${gap}<div id=wide>${between}</div>${gap}</div>`,
    start: ({ $, between }) => ($('#wide').style.cssText = `width: 200px; margin-left: ${between(0, 3000)}px`),
    steps: [click('go')],
  },
  {
    name: 'sticky-bars',
    html: `<style>header, footer { position: fixed; left: 0; right: 0; background: grey }</style>
      <header id=header style="top:0"></header><footer id=footer style="bottom:0"></footer>
      <div style="height:400px"></div><button id=first>First</button>${gap}${between}${gap}`,
    start: ({ $, between }) => {
      for (const bar of ['header', 'footer']) $(bar).style.height = `${between(10, 35)}vh`;
    },
    steps: [click('go'), click('first')],
  },
];
