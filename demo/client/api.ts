/** Calls the shop's API. A refusal is thrown with the server's message. */
export async function api<Reply>(method: string, path: string, body?: object): Promise<Reply> {
  const response = await fetch(`/api/${path}`, {
    method,
    headers: { 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  });
  const reply = (await response.json()) as Reply & { error?: string };
  if (!response.ok) throw new Error(reply.error);
  return reply;
}
