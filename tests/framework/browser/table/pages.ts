// Markup for the table tests.
export const cells = (tag: string, texts: unknown[]) =>
  texts.map((text) => `<${tag}>${String(text)}</${tag}>`).join('');

export const row = (...texts: unknown[]) => `<tr>${cells('td', texts)}</tr>`;

export const table = (headers: string[], rows: unknown[][] = []) =>
  `<table id="t"><thead><tr>${cells('th', headers)}</tr></thead><tbody id="body">${rows.map((texts) => row(...texts)).join('')}</tbody></table>`;

export const range = (count: number, from = 1) => Array.from({ length: count }, (_, at) => from + at);

/** A page script that can call `range(count, from)`, `html(rows)` and `draw(rows)`. */
export const script = (source: string) => `<script>
  const range = (count, from = 1) => Array.from({ length: count }, (_, at) => from + at);
  const html = (rows) => rows.map((texts) => '<tr>' + [texts].flat().map((text) => '<td>' + text).join('')).join('');
  const draw = (rows) => (body.innerHTML = html(rows));
  ${source}
</script>`;

export const ids = (rows: Record<string, string>[]) => rows.map(({ Id }) => Number(Id));
