import { html, type Html } from '../shared/html';
import { money, mostOfOneProduct, type Basket } from '../shared/model';
import { api } from './api';
import { on, render } from './dom';
import { showBasketCount } from './header';

function lineView({ product, quantity }: Basket['lines'][number]): Html {
  const choices = Array.from({ length: mostOfOneProduct }, (_, index) => index + 1);
  return html`<tr data-slug="${product.slug}">
    <td><a href="/products/${product.slug}">${product.name}</a></td>
    <td class="total">${money(product.price)}</td>
    <td>
      <select aria-label="Quantity">
        ${choices.map((choice) => html`<option ${choice === quantity && 'selected'}>${choice}</option>`)}
      </select>
    </td>
    <td class="total">${money(product.price * quantity)}</td>
    <td><button class="quiet remove">Remove</button></td>
  </tr>`;
}

function basketView({ lines, total }: Basket): Html {
  if (!lines.length) return html`<p class="card">Your basket is empty.</p>`;
  return html`<table aria-label="Basket">
      <thead>
        <tr>
          <th>Product</th>
          <th class="total">Price</th>
          <th>Quantity</th>
          <th class="total">Subtotal</th>
          <th aria-label="Actions"></th>
        </tr>
      </thead>
      <tbody>
        ${lines.map(lineView)}
      </tbody>
      <tfoot>
        <tr>
          <th colspan="3" scope="row">Total</th>
          <td class="total" data-testid="basket-total">${money(total)}</td>
          <td></td>
        </tr>
      </tfoot>
    </table>
    <div class="pager"><button id="place-order">Place order</button></div>`;
}

export async function startBasket(root: HTMLElement): Promise<void> {
  async function show(reply: Promise<Basket>): Promise<void> {
    root.setAttribute('aria-busy', 'true');
    const basket = await reply.finally(() => root.removeAttribute('aria-busy'));
    render(root, basketView(basket));
    showBasketCount(basket);
  }

  const setQuantity = (control: HTMLElement, quantity: number): Promise<void> =>
    show(api('PUT', `basket/${control.closest('tr')?.dataset.slug}`, { quantity }));

  on(root, 'change', 'select', (select) => setQuantity(select, Number((select as HTMLSelectElement).value)));
  on(root, 'click', '.remove', (button) => setQuantity(button, 0));
  on(root, 'click', '#place-order', async () => {
    await api('POST', 'orders');
    location.assign('/orders');
  });
  await show(api('GET', 'basket'));
}
