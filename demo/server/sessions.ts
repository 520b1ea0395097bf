// A visitor's basket and sign-in, found by a cookie.
import { randomUUID } from 'node:crypto';
import type { Basket } from '../shared/model';
import { productBySlug } from './catalogue';
import type { Customer } from './customers';
import { Refusal } from './http';

const sessions = new Map<string, Session>();

export class Session {
  /** Set once there is something to remember. */
  id?: string;
  customer?: Customer;
  /** Shown once, in the message bar of the next page. */
  message?: string;
  readonly quantities = new Map<string, number>();

  static fromCookies(header = ''): Session {
    return sessions.get(/(?:^|; )session=([\w-]+)/.exec(header)?.[1] ?? '') ?? new Session();
  }

  /** Stores the session under a new id, so that the old cookie stops working. */
  renew(): void {
    if (this.id) sessions.delete(this.id);
    this.id = randomUUID();
    sessions.set(this.id, this);
  }

  setQuantity(slug: string, quantity: number): void {
    if (!this.id) this.renew();
    if (quantity) this.quantities.set(slug, quantity);
    else this.quantities.delete(slug);
  }

  basket(): Basket {
    const lines = [...this.quantities].map(([slug, quantity]) => ({ product: productBySlug(slug), quantity }));
    return {
      lines,
      count: lines.reduce((sum, line) => sum + line.quantity, 0),
      total: lines.reduce((sum, line) => sum + line.quantity * line.product.price, 0),
    };
  }

  signedIn(): Customer {
    if (!this.customer) throw new Refusal(401, 'Sign in to continue.');
    return this.customer;
  }
}
