import { mean } from '../../numerics/summary';
import { InputError, quoteList } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg } from '../../text/message';
import { gradeOf, identificationWarnings, type CheckFinding } from '../common/identification-result';
import type { Estimator, ModelInput, Step } from '../estimator';
import type { Coefficient } from '../result';
import { dimensionFinding, strengthFinding } from './findings';
import { layoutOf, SIDES, type Layout } from './layout';
import type { AverageDerivativeResult } from './result';
import { solveSystem, type Solved } from './solve';
import { DEFAULT_RESAMPLES, type AverageDerivativeSpec } from './spec';
import { shapeOf, systemsOf, type System } from './systems';

type Input = ModelInput<AverageDerivativeSpec>;

const prepared = new WeakMap<Input, { layout: Layout; systems: System[] }>();

function prepare(input: Input): { layout: Layout; systems: System[] } {
  if (!prepared.has(input)) {
    const layout = layoutOf(input.market, input.model);
    prepared.set(input, { layout, systems: systemsOf(layout) });
  }
  return prepared.get(input)!;
}

/** What can be said before anything is estimated. */
export function derivativeFindings(input: Input): CheckFinding[] {
  return [dimensionFinding(prepare(input).systems.map(shapeOf))];
}

const VERDICTS = {
  identified: msg('averageDerivative.estimatedWithoutAssuming'),
  weak: msg('averageDerivative.estimatedWithoutAssumingAny'),
  'not-identified': msg('averageDerivative.notIdentifiedData'),
};

function resultOf(input: Input, solved: Solved[]): AverageDerivativeResult {
  const { name, estimator, resamples = DEFAULT_RESAMPLES } = input.model;
  const { design, excluded, cohorts, warnings } = prepare(input).layout;
  const estimates = solved.flatMap((one) => one.estimates).sort((a, b) => a.parameter - b.parameter);
  const coefficients = estimates.map(({ parameter, ...numbers }): Coefficient => {
    const { side, term, level } = design.parameters[parameter];
    return { side: side as Coefficient['side'], term, ...(level !== undefined && { level }), ...numbers };
  });
  const systems = solved.map(({ summary }) => summary);
  const findings = [dimensionFinding(systems), ...systems.map(strengthFinding)];
  const stepwise = SIDES.flatMap((side) =>
    design.terms[side]
      .map(({ formula }) => formula)
      .filter((term) => term !== excluded[side] && !coefficients.some((one) => one.side === side && one.term === term))
      .filter((term) => design.parameters.some((one) => one.side === side && one.term === term)),
  );
  const message = msg('averageDerivative.takesTooFew', { items: quoteList([...new Set(stepwise)]) });
  const all = [
    ...identificationWarnings(findings),
    ...warnings,
    ...(stepwise.length > 0 ? [{ code: 'dropped-term', message }] : []),
  ];
  const grade = gradeOf(findings);
  const inKm = design.terms.student.some(({ formula, distance }) => distance && formula === excluded.student);
  return {
    name,
    estimator,
    converged: true,
    verdict: msg('averageDerivative.intervalsComeFrom', { verdict: VERDICTS[grade], resamples: decimal(resamples) }),
    students: cohorts.reduce((sum, { students }) => sum + students.length, 0),
    coefficients,
    terms: SIDES.flatMap((side) => design.terms[side].map(({ summary }) => summary)),
    willingnessToTravel: inKm
      ? coefficients.flatMap(({ side, term, level, estimate, low, high }) =>
          side === 'student' ? [{ term, level, estimate, low, high }] : [],
        )
      : undefined,
    averageDerivative: { excluded, resamples, systems },
    identification: { grade, findings },
    warnings: all.map(({ code, message }) => ({
      code,
      message: msg('averageDerivative.model', { model: name, message }),
    })),
  };
}

const count: Step<AverageDerivativeSpec, undefined, number> = {
  name: 'count',
  run: (input) => prepare(input).systems.length,
};
const solve: Step<AverageDerivativeSpec, number, Solved> = {
  name: 'solve',
  run: (input, system, progress) => solveSystem(prepare(input).systems[system], input.model, input.seed, progress),
};
const describe: Step<AverageDerivativeSpec, Solved[], AverageDerivativeResult> = { name: 'describe', run: resultOf };

export const derivativeEstimator: Estimator<AverageDerivativeSpec, undefined, AverageDerivativeResult> = {
  steps: [count, solve, describe],
  check: (input) => void prepare(input),

  async fit(_, runtime) {
    const shares = new Float64Array(await runtime.run(count, undefined));
    const solved = Array.from(shares, (_, system) =>
      runtime.run(solve, system, (share) => {
        shares[system] = share;
        runtime.progress(mean(shares), msg('averageDerivative.takingDerivatives'));
      }),
    );
    return { result: await runtime.run(describe, await Promise.all(solved)), state: undefined };
  },

  population({ model }) {
    throw new InputError({
      code: 'impossible-scenario',
      cause: msg('averageDerivative.modelAssumesNo', { model: model.name }),
      remedy: msg('averageDerivative.giveScenarioTwo'),
    });
  },
};
