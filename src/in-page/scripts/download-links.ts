// Reports the name that a link with `download` asks for. The Navigation API also hears of links that are in no document.
interface Navigating extends Event {
  downloadRequest: string | null;
  destination: { url: string };
}

export function reportDownloadLinks(report: (message: string) => void): void {
  (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', (event) => {
    const { downloadRequest: name, destination } = event as Navigating;
    if (name !== null) report(JSON.stringify([destination.url.slice(0, 2000), name]));
  });
}
