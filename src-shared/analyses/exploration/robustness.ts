import type { Interval } from '../../numerics/summary';
import { MEASURES } from '../../policy/measures/registry';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { impossible } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { SIDES } from '../scenario/describe/shown';
import { hasResult, type Attempt } from '../scenario/draws';
import { warningsAmong, type Lab } from './lab';
import { fewestBehind, figureOf, studentsBehind, trialOf } from './measures';
import type { Conclusion, RobustnessResult } from './result';
import type { RobustnessSpec } from './spec';

export function verdictOn(changes: Interval[]): Conclusion['verdict'] {
  const [up, down] = [changes.filter(({ low }) => low > 0), changes.filter(({ high }) => high < 0)];
  if (up.length > 0 && down.length > 0) return 'reversed';
  if (changes.some(({ mean }) => mean > 0) && changes.some(({ mean }) => mean < 0)) return 'differs';
  if (up.length === changes.length) return 'rises';
  if (down.length === changes.length) return 'falls';
  return changes.every(({ mean, low, high }) => mean === 0 && low === 0 && high === 0) ? 'unchanged' : 'unclear';
}

function noSay(attempt: Attempt): Text | undefined {
  const codes = hasResult(attempt) ? attempt.warnings.map(({ code }) => code) : [];
  if (codes.includes('rejected-model')) return msg('exploration.dataRulesContradict');
  return codes.includes('cannot-answer') ? msg('exploration.modelCannotRespond') : undefined;
}

/** One scenario under every model. One that cannot answer it, has not converged or is rejected is named, and has no say. */
export async function compareModels(
  lab: Lab,
  spec: RobustnessSpec,
  scenario: ScenarioSpec,
  models: string[],
  draws: number,
): Promise<RobustnessResult> {
  const attempts: Attempt[] = [];
  for (const [at, model] of models.entries()) {
    lab.stage(at / models.length, (at + 1) / models.length);
    attempts.push(...(await lab.run([{ ...scenario, model }], draws)));
  }
  const problems = attempts.map((attempt) => trialOf(attempt, []).problem ?? noSay(attempt));
  const results = attempts.map((attempt, at) => (hasResult(attempt) && !problems[at] ? attempt : undefined));
  const usable = results.filter((result) => result !== undefined);
  if (usable.length < 2) {
    const at = problems.findIndex(Boolean);
    throw impossible(
      msg('exploration.fewerThanTwo'),
      at < 0
        ? msg('exploration.addAnotherModel')
        : msg('exploration.under', { model: models[at], problem: problems[at] }),
    );
  }
  const conclusions = Object.keys(usable[0].groups).flatMap((group) =>
    MEASURES.all
      .filter(({ compared }) => compared)
      .flatMap(({ name: measure }): Conclusion[] => {
        const changes = results.map((result) => (result && figureOf(result, { measure, group })?.change) ?? null);
        const known = changes.filter((change) => change !== null);
        const outcome = { measure, group };
        const counts = results.flatMap((result, at) =>
          result && changes[at] ? SIDES.map((side) => fewestBehind(result, outcome, side)) : [],
        );
        const today = results.map((result, at) =>
          result && changes[at]
            ? { mean: figureOf(result, outcome)!.today.mean, students: studentsBehind(result, outcome, 'today') }
            : null,
        );
        return known.length < 2
          ? []
          : [{ measure, group, changes, today, fewest: Math.min(...counts), verdict: verdictOn(known) }];
      }),
  );
  const reversed = conclusions.some(({ verdict }) => verdict === 'reversed');
  const message = msg('exploration.scenarioSomeConclusions', { scenario: spec.scenario, exploration: spec.name });
  return {
    kind: 'robustness',
    name: spec.name,
    spec,
    scenario,
    draws,
    models: models.map((model, at) => ({
      model,
      problem: problems[at],
      unit: results[at]?.unit,
      behaviour: results[at]?.behaviour,
    })),
    conclusions,
    warnings: [...(reversed ? [{ code: 'sign-changes', message }] : []), ...warningsAmong(attempts)],
  };
}
