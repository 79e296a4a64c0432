import type { Population } from '../../behaviour/population';
import type { Lists, Market } from '../../market/market';
import { joined, msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { Estimator, Fit, ModelInput, Step } from '../estimator';
import { checkModel } from './checks/check-model';
import { designOf, reportLogit, solveModel, type LogitState } from './fit';
import type { Observations } from './observations';
import { outsideWorth } from './outside';
import type { LogitResult } from './result';
import { robustCovariance } from './robust';
import type { PlainFit } from './school-attributes/effects';
import type { LogitSpec } from './spec';
import { logitUtilities, type StudentUtilities } from './utilities';

/** How far along a fit is when its checks start. */
export const CHECKS_START = 0.7;

export interface LogitKind {
  /** Whether it learns from the lists, and not from the placements. */
  fromLists?: boolean;
  /** What each student's utilities must agree with. With `secondStep`, going elsewhere is among the options. */
  observe(input: ModelInput<LogitSpec>, secondStep?: boolean): Observations;
  /** What a family would list. */
  lister(market: Market, input: ModelInput<LogitSpec>, secondStep?: boolean): (utilities: StudentUtilities) => Lists;
  /** What the likelihood rests on, where that is not `observe`. */
  fitted?(input: ModelInput<LogitSpec>): Observations;
  /** What tells the worth of going elsewhere, where that is not `observe`. */
  stopping?(input: ModelInput<LogitSpec>): Observations;
  blindToLimit?(input: ModelInput<LogitSpec>): boolean;
  /** Changes the population that the draws give. */
  amend?(input: ModelInput<LogitSpec>, state: LogitState, plain: () => Population): Population;
  /** Maximum likelihood on the observations, unless this is given. */
  fit?(input: ModelInput<LogitSpec>, progress: Progress): Fit<LogitState, LogitResult>;
}

function maximumLikelihood(
  input: ModelInput<LogitSpec>,
  observations: Observations,
  progress: Progress,
): Fit<LogitState, LogitResult> {
  const { model } = input;
  const solved = solveModel(designOf(input), observations, model.reference, (done) =>
    progress(CHECKS_START * done, msg('logit.estimating')),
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
    result.verdict = joined([
      result.verdict,
      msg('logit.standardErrors', {
        cluster: errors?.cluster ? msg('logit.clustered', { cluster: errors.cluster }) : msg('logit.robust'),
      }),
    ]);
  result.warnings.push(...(robust?.warnings ?? []));
  return { result: result.converged ? checkModel(input, solved, state, result, progress) : result, state };
}

function withSecondStep(
  input: ModelInput<LogitSpec>,
  { observe, stopping }: LogitKind,
  { result, state }: Fit<LogitState, LogitResult>,
): Fit<LogitState, LogitResult> {
  if (input.model.outsideOption !== 'auto' || !result.converged) return { result, state };
  const worth = outsideWorth(
    designOf(input),
    stopping?.(input) ?? observe(input, true),
    state.coefficients,
    input.seed,
  );
  return { result: { ...result, outsideWorth: worth?.estimate }, state: { ...state, secondStep: !!worth } };
}

export function logitEstimator(kind: LogitKind): Estimator<LogitSpec, LogitState, LogitResult> {
  const { observe, lister, fit, blindToLimit } = kind;
  const step: Step<LogitSpec, undefined, Fit<LogitState, LogitResult>> = {
    name: 'fit',
    run: (input, _, progress) =>
      withSecondStep(input, kind, fit ? fit(input, progress) : maximumLikelihood(input, observe(input), progress)),
  };
  return {
    // The checks that run with every fit simulate today's rules.
    readsRules: true,
    steps: [step],
    fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
    population(input, state) {
      const plain = (): Population => ({
        ...logitUtilities(
          input,
          state,
          observe(input, state.secondStep),
          lister(input.market, input, state.secondStep),
          state.secondStep ? kind.stopping?.(input) : undefined,
        ),
        blindToLimit: blindToLimit?.(input),
      });
      return kind.amend?.(input, state, plain) ?? plain();
    },
  };
}

/** Maximum likelihood alone, with the state that the same kind of logit draws from. */
export function plainLogit(kind: LogitKind): PlainFit {
  return (given) => {
    const input = given as ModelInput<LogitSpec>;
    const solved = solveModel(designOf(input), kind.fitted?.(input) ?? kind.observe(input), input.model.reference);
    const { state } = withSecondStep(input, kind, reportLogit(input.model, solved));
    return solved.solution.converged ? { state, logit: state } : undefined;
  };
}
