import type { Basket } from '../shared/model';
import { api } from './api';
import { find, onSubmit } from './dom';
import { showBasketCount } from './header';
import { showMessage } from './message-bar';

export function startProduct(form: HTMLElement): void {
  onSubmit(form, async () => {
    const quantity = find<HTMLInputElement>('input', form).valueAsNumber;
    showBasketCount(await api<Basket>('POST', `basket/${form.dataset.slug}`, { quantity }));
    showMessage(`Added ${quantity} × ${form.dataset.name} to your basket.`);
  });
}
