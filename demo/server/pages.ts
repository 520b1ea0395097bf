// Each page's frame. The scripts in ../client fill in what comes from the API.
import { html, type Html } from '../shared/html';
import { money, orderColumns, statuses, type Product } from '../shared/model';
import { tin } from '../shared/tin';
import { productBySlug } from './catalogue';
import type { Routes } from './http';
import { layout } from './layout';

const spinner = html`<div class="spinner" role="progressbar" aria-label="Loading"></div>`;

const signInForm = html`<form id="sign-in" class="card narrow" method="post" novalidate>
  <h1>Sign in</h1>
  <p role="alert" hidden></p>
  <label>Email <input name="email" type="email" autocomplete="username" /></label>
  <label>Password <input name="password" type="password" autocomplete="current-password" /></label>
  <button>Sign in</button>
</form>`;

const ordersTable = html`<h1>Your orders</h1>
  <div class="toolbar">
    <label>Order or recipient <input id="order-filter" type="search" /></label>
    <div>
      <label for="status-filter">Status</label>
      <select id="status-filter">
        <option value="">Any</option>
        ${statuses.map((status) => html`<option>${status}</option>`)}
      </select>
    </div>
    <p class="hint">Double-click a recipient to change it.</p>
  </div>
  <table id="orders" aria-label="Orders" aria-busy="true">
    <thead>
      <tr>
        ${Object.entries(orderColumns).map(
          ([key, label]) => html`<th scope="col" class="${key}" data-key="${key}"><button>${label}</button></th>`,
        )}
      </tr>
    </thead>
    <tbody>
      <tr>
        <td colspan="6">${spinner}</td>
      </tr>
    </tbody>
  </table>
  <nav class="pager" aria-label="Pages">
    <button id="previous" class="quiet" disabled>Previous</button>
    <span id="position" data-testid="page-position"></span>
    <button id="next" class="quiet" disabled>Next</button>
  </nav>`;

function productDetails(product: Product): Html {
  return html`<article class="product">
    ${tin(product)}
    <form id="add-to-basket" data-slug="${product.slug}" data-name="${product.name}" novalidate>
      <p class="hint">${product.kind} · 100 g</p>
      <h1>${product.name}</h1>
      <p data-testid="description">${product.description}</p>
      <p class="price" data-testid="price">${money(product.price)}</p>
      <p data-testid="availability">${product.inStock ? 'In stock' : 'Sold out'}</p>
      <label>Quantity <input name="quantity" type="number" min="1" value="1" /></label>
      <button ${!product.inStock && 'disabled'}>Add to basket</button>
    </form>
  </article>`;
}

export const pages: Routes = {
  'GET /': ({ url, session }) => {
    const query = url.searchParams.get('q');
    const title = query ? `Results for “${query}”` : 'All teas';
    return layout(
      session,
      title,
      html`<h1>${title}</h1>
        <div id="catalogue">${spinner}</div>`,
    );
  },

  'GET /products/:id': ({ id, session }) => {
    const product = productBySlug(id);
    return layout(session, product.name, productDetails(product));
  },

  'GET /basket': ({ session }) =>
    layout(
      session,
      'Your basket',
      html`<h1>Your basket</h1>
        <div id="basket">${spinner}</div>`,
    ),

  'GET /login': ({ session }) => layout(session, 'Sign in', signInForm),

  'GET /account': ({ session }) => {
    const { name, email } = session.signedIn();
    return layout(
      session,
      'Your account',
      html`<div class="card narrow">
        <h1>Hello, ${name}</h1>
        <p>You are signed in as <strong data-testid="account-email">${email}</strong>.</p>
        <a href="/orders">See what you have ordered</a>
      </div>`,
    );
  },

  'GET /orders': ({ session }) => {
    session.signedIn();
    return layout(session, 'Your orders', ordersTable);
  },
};
