// What the reporter finds out about an attempt. It is kept in the attempt's result, so it travels with a shard's files.
import { label, type AllureResult } from '../results/result-files';

export interface Sleep {
  /** The file, from the config's folder, and the line. */
  place: string;
  times: number;
  ms: number;
}

export interface QuarantineNote {
  /** The entry's reason, owner and date, and why it does not excuse the test if it does not. */
  text: string;
  excuses: boolean;
}

export interface Findings {
  lacksAssertion?: boolean;
  sleeps?: Sleep[];
  /** For a retry that passed: how the failed attempt differed. */
  differences?: string[];
  quarantine?: QuarantineNote;
}

/** A hidden label. A format that older releases would misread gets another number. */
const FINDINGS_LABEL = '_findings1';
/** Marks a failure that quarantine excuses, for Allure's categories and its quality gate. */
export const EXCUSED_LABEL = '_excused';

export function storeFindings(result: AllureResult, findings: Findings): void {
  const labels = (result.labels ??= []);
  const value = JSON.stringify(findings);
  if (value !== '{}') labels.push({ name: FINDINGS_LABEL, value });
  if (findings.quarantine?.excuses)
    labels.push({ name: 'tag', value: 'quarantined' }, { name: EXCUSED_LABEL, value: 'true' });
}

export const findingsOf = (result: AllureResult | undefined): Findings =>
  JSON.parse((result && label(result, FINDINGS_LABEL)) ?? '{}') as Findings;
