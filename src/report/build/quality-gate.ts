import type { AllureReport } from '@allurereport/core' with { 'resolution-mode': 'import' };
import type { QualityGateValidationResult } from '@allurereport/plugin-api' with { 'resolution-mode': 'import' };
import { stripVTControlCharacters } from 'node:util';
import { EXCUSED_LABEL } from '../attempts/findings';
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
    // An excused failure counts as a skipped test: it is neither a failure nor a success, and still one of the tests.
    const trs = (await report.store.allTestResults()).map((result) => {
      const isExcused = result.status !== 'passed' && result.labels.some(({ name }) => name === EXCUSED_LABEL);
      return isExcused ? { ...result, status: 'skipped' as const } : result;
    });
    const { results } = await report.validate({ trs });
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
