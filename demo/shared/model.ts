// What the server and the browser exchange. Prices are in cents.
export interface Product {
  slug: string;
  name: string;
  kind: string;
  description: string;
  price: number;
  colour: string;
  inStock: boolean;
}

export interface Basket {
  lines: { product: Product; quantity: number }[];
  count: number;
  total: number;
}

export const statuses = ['Placed', 'Shipped', 'Delivered', 'Cancelled'] as const;

export interface Order {
  number: string;
  date: string;
  recipient: string;
  items: number;
  total: number;
  status: (typeof statuses)[number];
}

export const orderColumns: Record<keyof Order, string> = {
  number: 'Order',
  date: 'Date',
  recipient: 'Recipient',
  items: 'Items',
  total: 'Total',
  status: 'Status',
};

export interface PageOfOrders {
  orders: Order[];
  page: number;
  pages: number;
}

export const mostOfOneProduct = 20;

export function money(cents: number): string {
  return (cents / 100).toLocaleString('en-US', { style: 'currency', currency: 'USD' });
}
