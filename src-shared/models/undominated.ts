import { listsOf } from '../admission/clearing/prepare-round';
import { Z_95 } from '../numerics/summary';
import { InputError } from '../text/errors';
import { checkModel } from './logit/checks/check-model';
import { LEVEL } from './logit/checks/result';
import { CHECKS_START, logitEstimator } from './logit/estimator';
import { feasibleSets } from './logit/feasible-sets';
import { designOf, reportLogit, solveModel, type LogitState, type Solved } from './logit/fit';
import { fullLists } from './logit/full-lists';
import { Inference } from './logit/inequalities/inference';
import { momentsOf } from './logit/inequalities/model';
import { listsAndPlacements } from './logit/inequalities/observations';
import type { LogitSpec } from './logit/spec';
import { stoppedByLimit } from './logit/stopped-by-limit';
import type { Estimator, Fit, ModelInput, Progress } from './model';

/** The stability solution with the inequalities' estimate in its place. */
function withEstimate(
  stable: Solved,
  free: number[],
  coefficients: Float64Array,
  covariance: Float64Array,
  converged: boolean,
): Solved {
  const { solution } = stable;
  const at = solution.free.map((index) => free.indexOf(index));
  const full = Float64Array.from(
    at.flatMap((i) => at.map((j) => (i < 0 || j < 0 ? 0 : covariance[i * free.length + j]))),
  );
  return { ...stable, solution: { ...solution, coefficients, covariance: full, converged } };
}

function fitUndominated(input: ModelInput<LogitSpec>, progress: Progress): Fit<LogitState> {
  const { market, rules, model, seed } = input;
  listsOf(market);
  const stable = solveModel(designOf(input), feasibleSets(market, rules), model.reference);
  const { moments, start } = momentsOf(model, stable);
  const inference = new Inference(moments, start, seed);
  const test = inference.test();
  const rejected = test.p < LEVEL;
  const { free } = moments.data;
  const covariance = inference.covariance();

  const intervals = new Map<number, [number, number]>();
  for (let i = 0; i < free.length && !rejected; i++) {
    progress((CHECKS_START * i) / free.length, 'Finding the intervals');
    const se = Math.sqrt(covariance[i * free.length + i]);
    intervals.set(free[i], [inference.bound(i, -se), inference.bound(i, se)]);
  }
  const bounded = [...intervals.values()].flat().every(Number.isFinite);
  const { theta, converged } = inference.estimate;
  const solved = withEstimate(
    stable,
    free,
    moments.coefficients(theta),
    covariance,
    converged && stable.solution.converged,
  );
  const { result, state } = reportLogit(model, solved, intervals);
  result.logLikelihood = undefined;
  // Scenarios must range over the whole interval, which is often wider than the estimate's own spread.
  const stretch = result.coefficients.map(({ low, high, se }) => Math.max(1, (high - low) / (2 * Z_95 * se)) || 1);
  if (bounded)
    state.covariance = state.covariance.map(
      (value, at) => value * stretch[Math.floor(at / stretch.length)] * stretch[at % stretch.length],
    );
  if (!rejected && bounded)
    return { result: result.converged ? checkModel(input, stable, state, result, progress, test) : result, state };

  const verdict = rejected
    ? 'The data rejects this model: no preferences fit both the placements and the order of the lists, so there is no estimate.'
    : 'The data puts no limit on some coefficients, so there is no estimate. Try fewer terms.';
  const warning = {
    code: rejected ? 'rejected-model' : 'not-identified',
    message: `Model "${model.name}": ${verdict}`,
  };
  const checks = { tests: [test], skipped: [] };
  return {
    result: {
      ...result,
      converged: false,
      verdict,
      coefficients: [],
      willingnessToTravel: undefined,
      checks,
      warnings: [...result.warnings, warning],
    },
    state: { ...state, estimated: [], noEstimate: true },
  };
}

const estimator = logitEstimator({
  observe: ({ market, rules }, secondStep) => listsAndPlacements(market, rules, secondStep),
  stopping: ({ market, rules }) => feasibleSets(market, rules, true),
  fitted: ({ market, rules }) => feasibleSets(market, rules),
  blindToLimit: stoppedByLimit,
  lister: fullLists,
  fit: fitUndominated,
});

export const undominated: Estimator<LogitSpec, LogitState> = {
  ...estimator,
  utilities(input, state) {
    if (!state.noEstimate) return estimator.utilities(input, state);
    const cause = `The model "${input.model.name}" has no estimate, so no policy can be simulated with it.`;
    throw new InputError({
      code: 'rejected-model',
      cause,
      remedy: 'Change its terms, or give the scenario another model.',
    });
  },
};
