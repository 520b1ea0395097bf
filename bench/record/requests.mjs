// What an application was asked. A replay that passes counts only if it asked for the same as the tester did.

/** Pages, frames and the requests of scripts. Browsers differ in which pictures and fonts they fetch. */
const DESTINATIONS = ['document', 'iframe', 'empty'];

/** Leaves out what differs between two visits: a form's token, and the boundary and types of its parts. */
function steady({ method, url, headers }, body) {
  const boundary = /boundary=(.*)/.exec(headers['content-type'] ?? '')?.[1];
  const parts = boundary ? body.replaceAll(boundary, '').replace(/^content-type:.*/gim, '') : body;
  return `${method} ${url} ${parts.replace(/(csrfmiddlewaretoken\W+)\w+/, '$1')}`.trim();
}

export class Requests {
  /** By the name that the last reset was given. */
  #visits = new Map();
  #current = [];

  begin(name) {
    this.#visits.set(name, (this.#current = []));
  }

  note(request) {
    if (!DESTINATIONS.includes(request.headers['sec-fetch-dest'])) return;
    const [visit, chunks] = [this.#current, []];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => visit.push(steady(request, Buffer.concat(chunks).toString())));
  }

  /** Says where two visits part, if they do. */
  difference(recorded, replayed) {
    const [wanted, got] = [recorded, replayed].map((name) => this.#visits.get(name) ?? []);
    if (!wanted.length) return 'The recording made no request.';
    const at = [...wanted, undefined].findIndex((request, index) => request !== got[index]);
    return at < 0 ? undefined : `Request ${at + 1} was ${JSON.stringify(got[at])}, not ${JSON.stringify(wanted[at])}.`;
  }
}
