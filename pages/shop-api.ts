import type { APIRequestContext } from 'drivewright';

export interface Credentials {
  email: string;
  password: string;
}

export interface Customer extends Credentials {
  name: string;
}

export interface Order {
  number: string;
  date: string;
  recipient: string;
  /** In cents. */
  total: number;
  status: 'Placed' | 'Shipped' | 'Delivered' | 'Cancelled';
}

/** Sets up what a test needs without going through the pages. */
export class ShopApi {
  constructor(
    private readonly request: APIRequestContext,
    private readonly token: string,
  ) {}

  async addCustomer(customer: Customer): Promise<void> {
    await this.send('POST', 'test-data/customers', customer);
  }

  async removeCustomer({ email }: Customer): Promise<void> {
    await this.send('DELETE', 'test-data/customers', { email });
  }

  addOrders({ email }: Customer, orders: Partial<Order>[]): Promise<Order[]> {
    return this.send('POST', 'test-data/orders', { email, orders });
  }

  async addOrder(customer: Customer, order: Partial<Order>): Promise<Order> {
    return (await this.addOrders(customer, [order]))[0]!;
  }

  async signIn({ email, password }: Credentials): Promise<void> {
    await this.send('POST', 'session', { email, password });
  }

  /** Adds to the basket of whoever is signed in. */
  async addToBasket(slug: string, quantity: number): Promise<void> {
    await this.send('POST', `basket/${slug}`, { quantity });
  }

  private async send<Reply>(method: string, path: string, data: object): Promise<Reply> {
    const headers = { authorization: `Bearer ${this.token}` };
    const response = await this.request.fetch(`/api/${path}`, { method, data, headers, failOnStatusCode: true });
    return (await response.json()) as Reply;
  }
}
