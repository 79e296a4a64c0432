import { z } from 'zod';
import { listsOf } from '../../admission/clearing/prepare-round';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { Z_95 } from '../../numerics/summary';
import { CITATIONS } from '../../text/citations';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import { REORDERED } from '../common/advice';
import type { Fit, ModelInput } from '../estimator';
import { LEVEL } from './check-results';
import { checkModel } from './checks/check-model';
import { CHECKS_START, type LogitKind } from './estimator';
import { feasibleSets } from './feasible-sets';
import { designOf, reportLogit, solveModel, type LogitState, type Solved } from './fit';
import { fullLists } from './full-lists';
import { Inference } from './inequalities/inference';
import { momentsOf } from './inequalities/model';
import { listsAndPlacements } from './inequalities/observations';
import { logitForm, logitModel, type Logit } from './model';
import type { LogitResult } from './result';
import { undominatedSchema, type LogitSpec } from './spec';
import { stability } from './stability';
import { stoppedByLimit } from './stopped-by-limit';
import { truthTelling } from './truth-telling';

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

function fitUndominated(input: ModelInput<LogitSpec>, progress: Progress): Fit<LogitState, LogitResult> {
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
    progress((CHECKS_START * i) / free.length, msg('logit.findingIntervals'));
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

  const verdict = rejected ? msg('logit.dataRejectsModel') : msg('logit.dataPutsNo');
  const warning = {
    code: rejected ? 'rejected-model' : 'not-identified',
    message: msg('logit.model3', { model: model.name, verdict }),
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

const kind: LogitKind = {
  observe: ({ market, rules }, secondStep) => listsAndPlacements(market, rules, secondStep),
  stopping: ({ market, rules }) => feasibleSets(market, rules, true),
  fitted: ({ market, rules }) => feasibleSets(market, rules),
  blindToLimit: stoppedByLimit,
  lister: fullLists,
  fit: fitUndominated,
  amend({ model }, state, plain) {
    if (!state.noEstimate) return plain();
    const cause = msg('logit.modelNoEstimate', { model: model.name });
    throw new InputError({
      code: 'rejected-model',
      cause,
      remedy: msg('logit.changeTermsGive'),
    });
  },
};

export const undominated: Logit<z.infer<typeof undominatedSchema>> = {
  ...logitModel(kind, ['stability']),
  name: 'undominated',
  label: msg('logit.learnFromPlacementsList'),
  assumes: msg('logit.eachStudentEndedUp'),
  method: msg('logit.stabilityModelsMoment', { fackGrenetHe: CITATIONS.fackGrenetHe }),
  unavailable: (has) => truthTelling.unavailable(has) ?? stability.unavailable(has),
  schema: undominatedSchema,
  seconds: 900,
  advise: ({ has, orderIsTrue }) => ({
    rank: has.priorities ? 30 : 130,
    reason: orderIsTrue ? msg('logit.staysRightWhenFamilies') : REORDERED,
  }),
  form: (model, { profile }) =>
    logitForm(model, profile, {
      type: 'choices',
      key: 'instruments',
      label: msg('logit.checkOrderLists'),
      none: msg('logit.attributesTerms'),
      options: optionsOf(
        ownedBy(profile, 'student', 'pair').filter(({ kind, min = 0 }) => kind !== 'text' && min >= 0),
      ),
    }),
};
