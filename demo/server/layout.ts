// The header and the message bar that every page shares.
import { html, type Html } from '../shared/html';
import type { Session } from './sessions';

export function layout(session: Session, title: string, content: Html): Html {
  const { customer, message } = session;
  session.message = undefined;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Copper Kettle</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/shop.css" />
      </head>
      <body>
        <header>
          <a class="brand" href="/">Copper Kettle</a>
          <form role="search" action="/">
            <input
              id="search"
              name="q"
              role="combobox"
              aria-label="Search"
              aria-controls="suggestions"
              aria-expanded="false"
              placeholder="Search for a tea"
              autocomplete="off"
            />
            <ul id="suggestions" role="listbox" aria-label="Suggestions" hidden></ul>
          </form>
          <nav>
            <a href="/orders">Orders</a>
            <a href="/basket">Basket <span data-testid="basket-count">${session.basket().count}</span></a>
            ${
              customer
                ? html`<a href="/account">Account</a> <button id="sign-out" class="quiet">Sign out</button>`
                : html`<a href="/login">Sign in</a>`
            }
          </nav>
        </header>
        <section id="message-bar" aria-label="Messages" ${!message && 'hidden'}>
          <p role="status">${message}</p>
          <button class="quiet">Dismiss</button>
        </section>
        <main>${content}</main>
        <script src="/shop.js"></script>
      </body>
    </html>`;
}
