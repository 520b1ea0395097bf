const SET_BACKGROUND = 'Emulation.setDefaultBackgroundColorOverride';

/** Takes a screenshot with a transparent default background. `send` sends a DevTools command to the tab. */
export async function withoutBackground(
  send: (method: string, params: object) => Promise<unknown>,
  shoot: () => Promise<Buffer>,
): Promise<Buffer> {
  await send(SET_BACKGROUND, { color: { r: 0, g: 0, b: 0, a: 0 } });
  return shoot().finally(() => send(SET_BACKGROUND, {}));
}
