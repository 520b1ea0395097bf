// Lets a test create the accounts and orders it needs. Every call takes the API token.
import { statuses, type Order } from '../shared/model';
import { addCustomer, findCustomer, removeCustomer } from './customers';
import { Refusal, text, wholeNumber, type Call, type Fields, type Routes } from './http';
import { addOrder } from './orders';

function checkToken({ authorization }: Call): void {
  const token = process.env.SHOP_API_TOKEN || 'demo-test-data-token';
  if (authorization !== `Bearer ${token}`) throw new Refusal(401, 'The API token is wrong. Check SHOP_API_TOKEN.');
}

function orderDetails(fields: Fields): Partial<Order> {
  const details: Partial<Order> = {};
  if ('date' in fields) details.date = text(fields, 'date');
  if ('recipient' in fields) details.recipient = text(fields, 'recipient');
  if ('items' in fields) details.items = wholeNumber(fields, 'items', 1, 1000);
  if ('total' in fields) details.total = wholeNumber(fields, 'total', 0, 100_000_000);
  if ('status' in fields) {
    details.status = statuses.find((status) => status === fields.status);
    if (!details.status) throw new Refusal(400, `The status must be one of ${statuses.join(', ')}.`);
  }
  return details;
}

export const testDataApi: Routes = {
  'POST /api/test-data/customers': (call) => {
    checkToken(call);
    const { name, email } = addCustomer(text(call.body, 'name'), text(call.body, 'email'), text(call.body, 'password'));
    return { name, email };
  },

  'DELETE /api/test-data/customers': (call) => {
    checkToken(call);
    removeCustomer(text(call.body, 'email'));
    return {};
  },

  'POST /api/test-data/orders': (call) => {
    checkToken(call);
    const customer = findCustomer(text(call.body, 'email'));
    if (!customer) throw new Refusal(404, 'No account has that email.');
    const { orders } = call.body;
    if (!Array.isArray(orders)) throw new Refusal(400, 'The orders must be a list.');
    return orders.map((fields: Fields) => orderDetails({ ...fields })).map((details) => addOrder(customer, details));
  },
};
