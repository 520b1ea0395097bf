// Pages that put something between the pointer and the target.
import { click, type HostilePage } from '../hostile-page';

const go = '<button id=go>Go</button>';

export const covering: HostilePage[] = [
  { name: 'spinner', html: go, start: ({ after, cover }) => after(20, 400, cover()), steps: [click('go')] },
  {
    name: 'invisible-backdrop',
    html: go,
    start: ({ after, cover }) => after(20, 400, cover('glass')),
    steps: [click('go')],
  },
  {
    name: 'toasts-come-and-go',
    html: `${go}<button id=next>Next</button>`,
    start: ({ after, churn, cover }) => churn(() => after(5, 30, cover('toast'))),
    steps: [click('go'), click('next')],
  },
  {
    name: 'covered-on-approach',
    html: go,
    start: ({ after, cover, onApproach }) => onApproach('go', () => after(20, 150, cover())),
    steps: [click('go')],
  },
  {
    name: 'modal-fading-out',
    html: `${go}<dialog id=modal><button id=close>Close</button></dialog>`,
    start: ({ $, between }) => {
      const modal = $<HTMLDialogElement>('dialog');
      modal.showModal();
      $('#close').onclick = () => (modal.animate({ opacity: 0 }, between(50, 350)).onfinish = () => modal.close());
    },
    steps: [click('close'), click('go')],
  },
  {
    name: 'hover-menu',
    html: `<nav style="position:absolute"><button id=menu>Menu</button><div hidden>${go}</div></nav>
      <button id=under>Menu</button><button id=decoy>Go</button>`,
    start: ({ $, after }) => {
      $('nav').onmouseenter = () => after(20, 300, () => ($('nav div').hidden = !$('nav').matches(':hover')));
      $('nav').onmouseleave = () => ($('nav div').hidden = true);
    },
    steps: [{ action: 'hover', id: 'menu' }, click('go')],
  },
];
