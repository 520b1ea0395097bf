import type { AllureReport } from '@allurereport/core' with { 'resolution-mode': 'import' };
import type { QualityGateValidationResult } from '@allurereport/plugin-api' with { 'resolution-mode': 'import' };
import { stripVTControlCharacters } from 'node:util';
import type { GateRule } from '../summary/matrix';

/** A gate that could not be evaluated counts as failed. */
const unevaluated = (reason: string): QualityGateValidationResult => ({
  rule: 'qualityGate',
  success: false,
  message: `It could not be evaluated. ${reason}`,
  actual: undefined,
  expected: undefined,
  testResults: [],
});

async function evaluate(report: AllureReport): Promise<QualityGateValidationResult[]> {
  // Allure's quality gate uses iterator helpers, which Node 20 lacks.
  if (!('toArray' in [].values()))
    return [unevaluated(`Allure's quality gate needs Node 22 or later, and this is Node ${process.versions.node}.`)];
  try {
    const { results } = await report.validate({ trs: await report.store.allTestResults() });
    return results.length ? results : [unevaluated('It has no rules. Write them as `rules: [{ maxFailures: 0 }]`.')];
  } catch (error) {
    return [unevaluated((error as Error).message)];
  }
}

export async function applyQualityGate(report: AllureReport): Promise<GateRule[] | undefined> {
  if (!report.hasQualityGate) return undefined;
  const results = await evaluate(report);
  report.realtimeDispatcher.sendQualityGateResults(results);
  return results.map(({ rule, success, message }) => ({ rule, success, message: stripVTControlCharacters(message) }));
}
