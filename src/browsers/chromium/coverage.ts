import { log } from '../../base/log';
import type { CoverageKind, CoverageOptions, DevToolsChannel } from '../../protocol/devtools-channel';

interface RuleUse {
  styleSheetId: string;
  startOffset: number;
  endOffset: number;
  used: boolean;
}

interface Announcement {
  scriptId?: string;
  url?: string;
  header?: { styleSheetId: string; sourceURL: string };
}

/** The text of each script or style sheet. It is fetched at once, since it is gone when its document unloads. */
type Sources = Map<string, { url: string; text: Promise<string | undefined> }>;

function usedRanges(rules: RuleUse[]): { start: number; end: number }[] {
  const ranges: { start: number; end: number }[] = [];
  for (const { startOffset, endOffset } of rules.sort((a, b) => a.startOffset - b.startOffset)) {
    const last = ranges.at(-1);
    if (last && startOffset <= last.end) last.end = Math.max(last.end, endOffset);
    else ranges.push({ start: startOffset, end: endOffset });
  }
  return ranges;
}

async function scriptsUsed(channel: DevToolsChannel, sources: Sources): Promise<object[]> {
  const { result } = (await channel.send('Profiler.takePreciseCoverage')) as { result: { scriptId: string }[] };
  const known = result.filter(({ scriptId }) => sources.has(scriptId));
  return Promise.all(known.map(async (entry) => ({ ...entry, source: await sources.get(entry.scriptId)?.text })));
}

async function sheetsUsed(channel: DevToolsChannel, sources: Sources): Promise<object[]> {
  const { ruleUsage } = (await channel.send('CSS.stopRuleUsageTracking')) as { ruleUsage: RuleUse[] };
  return Promise.all(
    [...sources].map(async ([id, { url, text }]) => ({
      url,
      text: await text,
      ranges: usedRanges(ruleUsage.filter(({ styleSheetId, used }) => used && styleSheetId === id)),
    })),
  );
}

/** Starts coverage, and returns a function that takes the result. */
export async function startCoverage(
  channel: DevToolsChannel,
  kind: CoverageKind,
  { resetOnNavigation = true, reportAnonymousScripts }: CoverageOptions,
): Promise<() => Promise<object[]>> {
  const sources: Sources = new Map();
  const keep = (id: string, url: string, asking: Promise<unknown>): unknown => {
    const text = (asking as Promise<{ text?: string; scriptSource?: string }>).then(
      (reply) => reply.scriptSource ?? reply.text,
      log.protocol.dropped('the entry can do without its text'),
    );
    return sources.set(id, { url, text });
  };
  channel.on('event', (method, { scriptId, url = '', header }: Announcement) => {
    if (method === 'Runtime.executionContextsCleared' && resetOnNavigation) sources.clear();
    if (method === 'Debugger.scriptParsed' && scriptId && (url || reportAnonymousScripts))
      keep(scriptId, url, channel.send('Debugger.getScriptSource', { scriptId }));
    if (method === 'CSS.styleSheetAdded' && header?.sourceURL) {
      const { styleSheetId, sourceURL } = header;
      keep(styleSheetId, sourceURL, channel.send('CSS.getStyleSheetText', { styleSheetId }));
    }
    // After a navigation, `debugger` statements can stop the page again, so resume at once.
    if (method === 'Debugger.paused') channel.send('Debugger.resume').catch(log.protocol.dropped('the page has gone'));
  });
  const commands: [string, object?][] =
    kind === 'JS'
      ? [
          ['Profiler.enable'],
          ['Profiler.startPreciseCoverage', { callCount: true, detailed: true }],
          ['Debugger.enable'],
        ]
      : [['DOM.enable'], ['CSS.enable'], ['CSS.startRuleUsageTracking']];
  for (const [method, params] of [['Runtime.enable'] as const, ...commands]) await channel.send(method, params);
  return () => (kind === 'JS' ? scriptsUsed : sheetsUsed)(channel, sources);
}
