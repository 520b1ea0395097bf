import { api } from './api';
import { find, onSubmit } from './dom';

export function startSignIn(form: HTMLElement): void {
  const alert = find('[role=alert]', form);
  const next = new URLSearchParams(location.search).get('next') ?? '';
  onSubmit(form, async () => {
    alert.hidden = true;
    try {
      await api('POST', 'session', Object.fromEntries(new FormData(form as HTMLFormElement)));
      location.assign(/^\/\w+$/.test(next) ? next : '/account');
    } catch (error) {
      alert.textContent = (error as Error).message;
      alert.hidden = false;
    }
  });
}
