import { html, type Html } from './html';
import type { Product } from './model';

/** A product's picture: a tea tin in its colour. */
export function tin({ colour }: Product): Html {
  return html`<svg class="tin" viewBox="0 0 160 110" aria-hidden="true">
    <rect width="160" height="110" fill="${colour}" opacity=".14" />
    <rect x="55" y="26" width="50" height="68" rx="5" fill="${colour}" />
    <rect x="52" y="17" width="56" height="13" rx="3" fill="#3b332c" />
    <circle cx="80" cy="61" r="16" fill="#fffaf2" />
    <path d="M72 69c-1-11 5-17 16-16 1 11-5 17-16 16z" fill="${colour}" />
  </svg>`;
}
