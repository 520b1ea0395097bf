import { shorten } from '../base/secrets';
import type { Binaries, BrowserKind } from '../browsers/kind';
import { proxyCapability } from '../browsers/proxy';
import type { Capabilities, SessionSettings } from '../browsers/settings';
import { valueOf, type HttpReply } from '../protocol/http-client';
import { vendorCapabilities, vendorOf } from './grid/vendors';

const isRecord = (value: unknown): value is Capabilities =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Merges the user's capabilities into ours. Objects merge, `args` are joined, and otherwise the user's value wins. */
function merge(ours: Capabilities, theirs: Capabilities, joinArgs = (args: string[]) => args): Capabilities {
  const merged = { ...ours, ...theirs };
  for (const [key, value] of Object.entries(ours)) {
    const other = theirs[key];
    if (isRecord(value) && (other === undefined || isRecord(other))) merged[key] = merge(value, other ?? {}, joinArgs);
    else if (key === 'args') merged[key] = joinArgs([value, other ?? []].flat() as string[]);
  }
  return merged;
}

export function requestedCapabilities(
  kind: BrowserKind,
  settings: SessionSettings,
  local?: Binaries & { folder: string },
): Capabilities {
  const vendor = vendorOf(settings);
  const asksForBidi = kind.speaksBidi && settings.capabilities?.webSocketUrl !== false;
  const ours = {
    ...kind.capabilities(settings, local),
    pageLoadStrategy: settings.pageLoadStrategy ?? 'normal',
    // Otherwise the driver closes a dialog before the test sees it. A plain 'ignore' does not cover `beforeunload`.
    unhandledPromptBehavior: asksForBidi ? { default: 'ignore', beforeUnload: 'ignore' } : 'ignore',
    acceptInsecureCerts: settings.ignoreHTTPSErrors ?? false,
    ...(settings.proxy && { proxy: proxyCapability(settings.proxy) }),
    ...(kind.speaksBidi && { webSocketUrl: true, ...(vendor && vendorCapabilities(vendor, settings.capabilities)) }),
  };
  return merge(ours, settings.capabilities ?? {}, kind.joinArgs);
}

/** The body of New Session. `firstMatch` lists alternatives, of which the server may choose any. */
export const newSessionRequest = ({ firstMatch = [{}], ...alwaysMatch }: Capabilities): object => ({
  capabilities: { alwaysMatch, firstMatch },
});

export interface NewSession {
  sessionId: string;
  capabilities: Capabilities;
}

/** Reads the reply to New Session. After a redirect, it may have the shape of the old JSON Wire Protocol. */
export function newSessionOf(reply: HttpReply): NewSession {
  const value = valueOf<Partial<NewSession> | null>(reply);
  const { sessionId } = JSON.parse(reply.body) as { sessionId?: string | null };
  const id = value?.sessionId ?? sessionId;
  if (!id) throw new Error(`its answer names no session: ${shorten(reply.body, 200)}`);
  return { sessionId: id, capabilities: value?.capabilities ?? value ?? {} };
}
