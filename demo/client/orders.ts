// The orders table. The server does the paging, sorting and filtering.
import { html, type Html } from '../shared/html';
import { money, type Order, type PageOfOrders } from '../shared/model';
import { api } from './api';
import { find, on, render } from './dom';
import { showMessage } from './message-bar';

const noOrders = html`<tr>
  <td colspan="6" class="hint">No orders to show.</td>
</tr>`;

function orderView(order: Order): Html {
  return html`<tr data-number="${order.number}">
    <td>${order.number}</td>
    <td>${order.date}</td>
    <td class="recipient" tabindex="0">${order.recipient}</td>
    <td class="items">${order.items}</td>
    <td class="total">${money(order.total)}</td>
    <td><span class="badge ${order.status.toLowerCase()}">${order.status}</span></td>
  </tr>`;
}

export async function startOrders(table: HTMLElement): Promise<void> {
  const main = find('main');
  let query = { filter: '', status: '', sort: 'number', direction: 'descending', page: '1' };

  async function load(change: Partial<typeof query> = {}): Promise<void> {
    const asked = (query = { ...query, ...change });
    table.setAttribute('aria-busy', 'true');
    const { orders, page, pages } = await api<PageOfOrders>('GET', `orders?${new URLSearchParams(asked).toString()}`);
    if (asked !== query) return;
    render(find('tbody', table), orders.length ? html`${orders.map(orderView)}` : noOrders);
    for (const header of table.querySelectorAll('th')) {
      header.setAttribute('aria-sort', header.dataset.key === query.sort ? query.direction : 'none');
    }
    query.page = String(page);
    find('#position').textContent = `Page ${page} of ${pages}`;
    find<HTMLButtonElement>('#previous').disabled = page === 1;
    find<HTMLButtonElement>('#next').disabled = page === pages;
    table.removeAttribute('aria-busy');
  }

  function edit(cell: HTMLElement): void {
    if (cell.querySelector('input')) return;
    render(cell, html`<input aria-label="New recipient" value="${cell.textContent}" />`);
    const input = find<HTMLInputElement>('input', cell);
    input.focus();
    input.select();
  }

  async function save(input: HTMLInputElement): Promise<void> {
    const number = input.closest('tr')?.dataset.number;
    input.disabled = true;
    table.setAttribute('aria-busy', 'true');
    await api('PATCH', `orders/${number}`, { recipient: input.value }).finally(load);
    showMessage(`Order ${number} is updated.`);
  }

  on(main, 'input', '#order-filter', (input) => load({ filter: (input as HTMLInputElement).value, page: '1' }));
  on(main, 'change', '#status-filter', (select) => load({ status: (select as HTMLSelectElement).value, page: '1' }));
  on(main, 'click', '#previous', () => load({ page: String(Number(query.page) - 1) }));
  on(main, 'click', '#next', () => load({ page: String(Number(query.page) + 1) }));
  on(table, 'click', 'th', ({ dataset: { key } }) => {
    const reverse = key === query.sort && query.direction === 'ascending';
    return load({ sort: key, direction: reverse ? 'descending' : 'ascending', page: '1' });
  });
  on(table, 'dblclick', 'td.recipient', edit);
  on(table, 'keydown', 'td.recipient', (cell, { key }) => {
    const input = cell.querySelector('input');
    if (key === 'Enter') return input ? save(input) : edit(cell);
    if (key === 'Escape' && input) cell.textContent = input.defaultValue;
  });
  await load();
}
