import type { Lists, Market } from '../../market/market';
import type { Estimator, Fit, ModelInput, Progress, Step } from '../model';
import { checkModel } from './checks/check-model';
import { designOf, reportLogit, solveModel, type LogitState } from './fit';
import type { Observations } from './observations';
import { outsideWorth } from './outside';
import { robustCovariance } from './robust';
import type { PlainFit } from './school-attributes/effects';
import type { LogitSpec } from './spec';
import { logitUtilities, type StudentUtilities } from './utilities';

/** How far along a fit is when its checks start. */
export const CHECKS_START = 0.7;

export interface LogitKind {
  /** What each student's utilities must agree with. With `secondStep`, going elsewhere is among the options. */
  observe(input: ModelInput<LogitSpec>, secondStep?: boolean): Observations;
  /** What a family would list. */
  lister(market: Market, input: ModelInput<LogitSpec>, secondStep?: boolean): (utilities: StudentUtilities) => Lists;
  /** What the likelihood rests on, where that is not `observe`. */
  fitted?(input: ModelInput<LogitSpec>): Observations;
  /** What tells the worth of going elsewhere, where that is not `observe`. */
  stopping?(input: ModelInput<LogitSpec>): Observations;
  blindToLimit?(input: ModelInput<LogitSpec>): boolean;
  /** Maximum likelihood on the observations, unless this is given. */
  fit?(input: ModelInput<LogitSpec>, progress: Progress): Fit<LogitState>;
}

function maximumLikelihood(
  input: ModelInput<LogitSpec>,
  observations: Observations,
  progress: Progress,
): Fit<LogitState> {
  const { model } = input;
  const solved = solveModel(designOf(input), observations, model.reference, (done) =>
    progress(CHECKS_START * done, 'Estimating'),
  );
  const errors = model.estimator === 'undominated' ? undefined : model;
  const robust =
    (errors?.cluster !== undefined || errors?.standardErrors === 'robust') && solved.solution.converged
      ? robustCovariance(solved.design, observations, solved.solution, errors.cluster)
      : undefined;
  const { result, state } = reportLogit(
    model,
    robust ? { ...solved, solution: { ...solved.solution, covariance: robust.covariance } } : solved,
  );
  if (robust)
    result.verdict += ` Standard errors are ${errors?.cluster ? `clustered by “${errors.cluster}”` : 'robust'}.`;
  result.warnings.push(...(robust?.warnings ?? []));
  return { result: result.converged ? checkModel(input, solved, state, result, progress) : result, state };
}

function withSecondStep(
  input: ModelInput<LogitSpec>,
  { observe, stopping }: LogitKind,
  { result, state }: Fit<LogitState>,
): Fit<LogitState> {
  if (input.model.outsideOption !== 'auto' || !result.converged) return { result, state };
  const worth = outsideWorth(
    designOf(input),
    stopping?.(input) ?? observe(input, true),
    state.coefficients,
    input.seed,
  );
  return { result: { ...result, outsideWorth: worth?.estimate }, state: { ...state, secondStep: !!worth } };
}

export function logitEstimator(kind: LogitKind): Estimator<LogitSpec, LogitState> {
  const { observe, lister, fit, blindToLimit } = kind;
  const step: Step<LogitSpec, undefined, Fit<LogitState>> = {
    name: 'fit',
    run: (input, _, progress) =>
      withSecondStep(input, kind, fit ? fit(input, progress) : maximumLikelihood(input, observe(input), progress)),
  };
  return {
    // The checks that run with every fit simulate today's rules.
    readsRules: true,
    steps: [step],
    plainFit: plainLogit(kind),
    fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
    utilities: (input, state) => ({
      ...logitUtilities(
        input,
        state,
        observe(input, state.secondStep),
        lister(input.market, input, state.secondStep),
        state.secondStep ? kind.stopping?.(input) : undefined,
      ),
      blindToLimit: blindToLimit?.(input),
    }),
  };
}

/** Maximum likelihood alone, with the state that the same kind of logit draws from. */
function plainLogit(kind: LogitKind): PlainFit {
  return (given) => {
    const input = given as ModelInput<LogitSpec>;
    const solved = solveModel(designOf(input), kind.fitted?.(input) ?? kind.observe(input), input.model.reference);
    const { state } = withSecondStep(input, kind, reportLogit(input.model, solved));
    return solved.solution.converged ? { state, logit: state } : undefined;
  };
}
