// The JSON API that the shop's pages call.
import { mostOfOneProduct } from '../shared/model';
import { productBySlug, searchProducts } from './catalogue';
import { findCustomer } from './customers';
import { Refusal, text, wholeNumber, type Routes } from './http';
import { addOrder, pageOfOrders } from './orders';

export const shopApi: Routes = {
  'POST /api/session': ({ body, session }) => {
    const customer = findCustomer(text(body, 'email'));
    if (text(body, 'password') !== customer?.password) throw new Refusal(401, 'The email or password is wrong.');
    session.customer = customer;
    session.renew();
    return { name: customer.name };
  },

  'DELETE /api/session': ({ session }) => {
    session.customer = undefined;
    session.quantities.clear();
    session.message = 'You have signed out.';
    session.renew();
    return {};
  },

  'GET /api/products': ({ url }) => searchProducts(url.searchParams.get('q') ?? ''),

  'GET /api/basket': ({ session }) => session.basket(),

  'POST /api/basket/:id': ({ id, body, session }) => {
    const { name, inStock } = productBySlug(id);
    if (!inStock) throw new Refusal(409, `${name} is sold out.`);
    const quantity = (session.quantities.get(id) ?? 0) + wholeNumber(body, 'quantity', 1, mostOfOneProduct);
    if (quantity > mostOfOneProduct) throw new Refusal(409, `A basket holds at most ${mostOfOneProduct} of each tea.`);
    session.setQuantity(id, quantity);
    return session.basket();
  },

  'PUT /api/basket/:id': ({ id, body, session }) => {
    if (!session.quantities.has(id)) throw new Refusal(404, 'That is not in your basket.');
    session.setQuantity(id, wholeNumber(body, 'quantity', 0, mostOfOneProduct));
    return session.basket();
  },

  'POST /api/orders': ({ session }) => {
    const customer = session.signedIn();
    const { count, total } = session.basket();
    if (!count) throw new Refusal(409, 'Your basket is empty.');
    const order = addOrder(customer, { items: count, total });
    session.quantities.clear();
    session.message = `Thank you. Order ${order.number} is placed.`;
    return order;
  },

  'GET /api/orders': ({ url, session }) => pageOfOrders(session.signedIn(), url.searchParams),

  'PATCH /api/orders/:id': ({ id, body, session }) => {
    const order = session.signedIn().orders.find(({ number }) => number === id);
    if (!order) throw new Refusal(404, `You have no order ${id}.`);
    if (order.status !== 'Placed') throw new Refusal(409, `Order ${id} can no longer be changed.`);
    order.recipient = text(body, 'recipient');
    return order;
  },
};
