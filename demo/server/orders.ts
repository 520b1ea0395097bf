import { orderColumns, statuses, type Order, type PageOfOrders } from '../shared/model';
import type { Customer } from './customers';

const pageSize = 10;
let lastNumber = 10_000;

export function addOrder(customer: Customer, details: Partial<Order>): Order {
  const order: Order = {
    date: new Date().toISOString().slice(0, 10),
    recipient: customer.name,
    items: 1,
    total: 850,
    status: 'Placed',
    ...details,
    number: `CK-${++lastNumber}`,
  };
  customer.orders.push(order);
  return order;
}

/** Gives an account something to page through. */
export function addSampleOrders(customer: Customer): void {
  const recipients = ['Front desk', 'Studio', 'Book club', 'Workshop', 'Night shift'];
  for (let n = 0; n < 24; n++) {
    const items = 1 + ((n * 5) % 7);
    addOrder(customer, {
      date: new Date(Date.UTC(2025, 0, 6 + n * 11)).toISOString().slice(0, 10),
      recipient: recipients[n % recipients.length],
      items,
      total: items * (690 + n * 35),
      status: statuses[(n + 1) % statuses.length],
    });
  }
}

export function pageOfOrders({ orders }: Customer, query: URLSearchParams): PageOfOrders {
  const filter = (query.get('filter') ?? '').trim().toLowerCase();
  const status = query.get('status');
  const key = (Object.keys(orderColumns).find((name) => name === query.get('sort')) ?? 'number') as keyof Order;
  const sign = query.get('direction') === 'ascending' ? 1 : -1;
  const matching = orders
    .filter((order) => `${order.number} ${order.recipient}`.toLowerCase().includes(filter))
    .filter((order) => !status || order.status === status)
    .sort((a, b) => sign * String(a[key]).localeCompare(String(b[key]), 'en', { numeric: true }));
  const pages = Math.max(1, Math.ceil(matching.length / pageSize));
  const page = Math.min(pages, Math.max(1, Number(query.get('page')) || 1));
  return { orders: matching.slice((page - 1) * pageSize, page * pageSize), page, pages };
}
