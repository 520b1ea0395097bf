// Accounts, kept in memory. A real shop would store a hash in place of each password.
import type { Order } from '../shared/model';
import { Refusal } from './http';

export interface Customer {
  name: string;
  email: string;
  password: string;
  orders: Order[];
}

const customers = new Map<string, Customer>();

export function findCustomer(email: string): Customer | undefined {
  return customers.get(email.toLowerCase());
}

export function addCustomer(name: string, email: string, password: string): Customer {
  if (findCustomer(email)) throw new Refusal(409, `${email} already has an account.`);
  const customer = { name, email, password, orders: [] };
  customers.set(email.toLowerCase(), customer);
  return customer;
}

export function removeCustomer(email: string): void {
  customers.delete(email.toLowerCase());
}
