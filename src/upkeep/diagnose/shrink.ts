// Finds the one part, among many that were tried together, that makes a test behave differently.

export interface Shrunk<Part, Evidence> {
  parts: Part[];
  evidence: Evidence;
}

/**
 * `suspects` begin with the likeliest, which is tried alone first. The rest are halved, and a half that shows nothing is
 * taken to blame the other. `attempt` resolves to undefined if the parts change nothing.
 */
export async function shrink<Part, Evidence>(
  suspects: Part[],
  attempt: (parts: Part[]) => Promise<Evidence | undefined>,
  pairOf?: (suspects: Part[]) => Part[],
): Promise<Shrunk<Part, Evidence> | undefined> {
  const tryOut = async (parts: Part[]): Promise<Shrunk<Part, Evidence> | undefined> => {
    const evidence = parts.length ? await attempt(parts) : undefined;
    return evidence && { parts, evidence };
  };
  let found = await tryOut(suspects.slice(0, 1));
  if (found) return found;
  let rest = suspects.slice(1);
  while (rest.length > 1) {
    const half = Math.floor(rest.length / 2);
    found = await tryOut(rest.slice(0, half));
    rest = found?.parts ?? rest.slice(half);
  }
  found ??= await tryOut(rest);
  const pair = found ? [] : (pairOf?.(suspects) ?? []);
  return pair.length > 1 ? tryOut(pair) : found;
}
