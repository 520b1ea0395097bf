import { html } from '../shared/html';
import { money, type Product } from '../shared/model';
import { tin } from '../shared/tin';
import { api } from './api';
import { render } from './dom';

export async function startCatalogue(root: HTMLElement): Promise<void> {
  const products = await api<Product[]>('GET', `products${location.search}`);
  if (!products.length) return render(root, html`<p class="card">No tea matches your search.</p>`);
  const cards = products.map(
    (product) =>
      html`<li class="card">
        ${tin(product)}
        <h2><a href="/products/${product.slug}">${product.name}</a></h2>
        <p class="hint">${product.kind} · ${money(product.price)}</p>
      </li>`,
  );
  render(
    root,
    html`<ul class="products" aria-label="Products">
      ${cards}
    </ul>`,
  );
}
