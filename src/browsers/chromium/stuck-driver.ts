// chromedriver cannot parse a message that holds half a surrogate pair, such as a console line with an emoji that was cut
// in two. It drops that message, and leaves all later ones unread until a classic command makes it read on.
// https://github.com/SeleniumHQ/selenium/issues/7359
import type { Transport } from '../../protocol/transport';

export async function resumeReading(transport: Transport, onAnswer: () => void): Promise<void> {
  // Each unparsable message makes one command fail, so repeat until one succeeds.
  for (let isStuck = true; isStuck; onAnswer())
    isStuck = (await transport.request('GET', '/window/handles')).body.includes('bad inspector message');
}
