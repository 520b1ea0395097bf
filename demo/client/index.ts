// Starts the script of each part that the page has.
import { startBasket } from './basket';
import { startCatalogue } from './catalogue';
import { startHeader } from './header';
import { startMessageBar } from './message-bar';
import { startOrders } from './orders';
import { startProduct } from './product';
import { startSignIn } from './sign-in';

const parts: Record<string, (root: HTMLElement) => unknown> = {
  '#message-bar': startMessageBar,
  header: startHeader,
  '#sign-in': startSignIn,
  '#catalogue': startCatalogue,
  '#add-to-basket': startProduct,
  '#basket': startBasket,
  '#orders': startOrders,
};

for (const [selector, start] of Object.entries(parts)) {
  const root = document.querySelector<HTMLElement>(selector);
  if (root) start(root);
}
