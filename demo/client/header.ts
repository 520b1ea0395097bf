// Search with suggestions, the basket's count and signing out.
import { html } from '../shared/html';
import type { Basket, Product } from '../shared/model';
import { api } from './api';
import { find, on, render } from './dom';

export function showBasketCount({ count }: Basket): void {
  find('[data-testid=basket-count]').textContent = String(count);
}

export function startHeader(header: HTMLElement): void {
  const search = find<HTMLInputElement>('#search');
  const list = find('#suggestions');
  let suggestions: Product[] = [];
  let active = -1;

  function suggest(products: Product[], index = -1): void {
    suggestions = products;
    active = index;
    const options = products.map(
      ({ slug, name }, at) => html`<li id="${slug}" role="option" aria-selected="${String(at === index)}">${name}</li>`,
    );
    render(list, html`${options}`);
    list.hidden = !products.length;
    search.setAttribute('aria-expanded', String(!list.hidden));
    search.setAttribute('aria-activedescendant', products[index]?.slug ?? '');
  }

  on(header, 'input', '#search', async () => {
    const query = search.value;
    const products = query.trim() ? await api<Product[]>('GET', `products?q=${encodeURIComponent(query)}`) : [];
    if (search.value === query) suggest(products);
  });
  on(header, 'keydown', '#search', (_search, event) => {
    const chosen = suggestions[active];
    if (event.key === 'ArrowDown') suggest(suggestions, Math.min(active + 1, suggestions.length - 1));
    else if (event.key === 'ArrowUp') suggest(suggestions, Math.max(active - 1, -1));
    else if (event.key === 'Escape') suggest([]);
    else if (event.key === 'Enter' && chosen) location.assign(`/products/${chosen.slug}`);
    else return;
    event.preventDefault();
  });
  on(header, 'click', '[role=option]', ({ id }) => location.assign(`/products/${id}`));
  on(document.body, 'click', 'main', () => suggest([]));

  on(header, 'click', '#sign-out', async () => {
    await api('DELETE', 'session');
    location.assign('/login');
  });
}
