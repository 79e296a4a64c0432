import { dot, submatrix } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { ratioInterval, Z_95 } from '../../numerics/summary';
import { asTyped, pupils } from '../../text/cells';
import { InputError, quoteList, type Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import { levelInWords } from '../common/labels';
import type { Fit, ModelInput } from '../estimator';
import type { ModelSpec } from '../keys';
import type { Coefficient, WillingnessToTravel } from '../result';
import { Design } from './design';
import { distanceWeights, effectOfDistance, weightsOver, type DistanceUnit } from './distance-unit';
import type { Observations } from './observations';
import { describeSample, type Sample } from './sample';
import { solveLogit, type Solution } from './solve';

/** A constant low enough to put a school last on every list. */
const NEVER_CHOSEN = -100;

export interface LogitState extends DistanceUnit {
  /** One a parameter of the design. Those without a finite estimate hold the value at which the search stopped. */
  coefficients: Float64Array;
  /** The parameters with a finite estimate, and their covariance. */
  estimated: number[];
  covariance: Float64Array;
  /** For each parameter: 1 or -1 where the estimate runs off in that direction, else 0. */
  runsOff: Int8Array;
  /** Whether going elsewhere has a worth that is found after the coefficients. */
  secondStep?: boolean;
  /** Set when the data rejects the model. */
  noEstimate?: boolean;
}

function warningsOf(name: string, design: Design, solution: Solution): Warning[] {
  const describe = (indices: number[]): Text => {
    const terms = [...new Set(indices.map((index) => design.parameters[index].term))];
    const parts = terms.map((t) => {
      const levels = indices.flatMap((i) =>
        design.parameters[i].term === t ? (design.parameters[i].level ?? []) : [],
      );
      return phrase`"${asTyped(design.terms[t].formula)}"${levels.length > 0 ? msg('logit.at', { levels: quoteList(levels.map(levelInWords), 25) }) : ''}`;
    });
    return joined(parts, '; ');
  };
  const messages = [
    solution.unbounded.size > 0 && msg('logit.thereNoFinite', { standing: describe([...solution.unbounded]) }),
    solution.replacedReferences.length > 0 &&
      msg('logit.noFiniteEstimate', { standing: describe(solution.replacedReferences) }),
    solution.unseen.length > 0 && msg('logit.thereNoEstimate', { standing: describe(solution.unseen) }),
  ];
  const warnings = messages.flatMap((text) =>
    text ? [{ code: 'not-identified', message: msg('logit.model', { model: name, text }) }] : [],
  );
  if (solution.converged) return warnings;
  const message = msg('logit.modelDidNot', { model: name });
  return [...warnings, { code: 'not-converged', message }];
}

/** Ratios to the distance coefficient, with Fieller's intervals. There are none unless distance clearly deters. */
function willingnessToTravel(state: LogitState, coefficients: Coefficient[]): WillingnessToTravel[] | undefined {
  if (state.distance === undefined) return undefined;
  // Where an interval is wider than the normal one, the ratio's is widened to match.
  const widening = coefficients.map(({ low, high, se }) => Math.max(1, (high - low) / (2 * Z_95 * se)));
  const weights = weightsOver(state, state.estimated).map((weight, i) => weight && weight * widening[i]);
  const together = times(state.covariance, weights);
  const cost = { estimate: -effectOfDistance(state, state.coefficients), variance: dot(weights, together) };
  if (cost.estimate <= 0 || !ratioInterval(cost, cost, 0)) return undefined;
  const unit = coefficients[state.estimated.indexOf(state.distance)].term;
  return coefficients.flatMap(({ term, level, estimate, se }, i) => {
    const km =
      term !== unit && ratioInterval({ estimate, variance: (widening[i] * se) ** 2 }, cost, -widening[i] * together[i]);
    return km ? [{ term, level, estimate: km.mean, low: km.low, high: km.high }] : [];
  });
}

function stateOf(design: Design, solution: Solution, reference: string | undefined): LogitState {
  const { free, unbounded } = solution;
  const coefficients = solution.coefficients.slice();
  const estimated = free.filter((index) => !unbounded.has(index));
  const kept = free.flatMap((index, i) => (unbounded.has(index) ? [] : [i]));
  const runsOff = new Int8Array(coefficients.length);
  for (const index of unbounded) runsOff[index] = coefficients[index] < 0 ? -1 : 1;
  // A school that was never open to anyone is treated like one that nobody chose.
  for (const index of solution.unseen.filter((unseen) => design.terms[design.parameters[unseen].term].constants)) {
    runsOff[index] = -1;
    coefficients[index] = NEVER_CHOSEN;
  }

  const kilometre = distanceWeights(design.market, design.terms, reference).flatMap(
    ({ term, level, weight }): [number, number][] => {
      const parameter = estimated.find(
        (at) => design.parameters[at].term === term && design.parameters[at].level === level,
      );
      return parameter === undefined ? [] : [[parameter, weight]];
    },
  );
  const distance = (kilometre.find(([at]) => design.parameters[at].level === undefined) ?? kilometre[0])?.[0];
  return {
    coefficients,
    estimated,
    covariance: submatrix(solution.covariance, free.length, kept),
    runsOff,
    distance,
    kilometre,
  };
}

/** A logit at its maximum. */
export interface Solved {
  design: Design;
  observations: Observations;
  sample: Sample;
  solution: Solution;
}

export function designOf({ market, model }: Pick<ModelInput, 'market' | 'model'>): Design {
  if (model.student.length === 0) {
    throw new InputError({ code: 'bad-study', cause: msg('logit.modelNoTerms'), remedy: msg('logit.giveLeastOne') });
  }
  return new Design(market, model.student);
}

export function solveModel(
  design: Design,
  observations: Observations,
  reference: string | undefined,
  progress: Progress = () => {},
): Solved {
  const sample = describeSample(design, observations);
  if (sample.students === 0) {
    throw new InputError({
      code: 'not-identified',
      cause: msg('logit.noStudentChose'),
      remedy: msg('logit.checkSegmentsPairs'),
    });
  }
  return { design, observations, sample, solution: solveLogit(design, observations, sample, reference, progress) };
}

/** The result and the saved state. `intervals`, by parameter, replaces the normal ones. */
export function reportLogit(
  model: ModelSpec,
  { design, observations, sample, solution }: Solved,
  intervals?: Map<number, [low: number, high: number]>,
): Fit<LogitState> {
  const state = stateOf(design, solution, model.reference);

  const coefficients = state.estimated.map((index, i): Coefficient => {
    const { term, level } = design.parameters[index];
    const estimate = solution.coefficients[index];
    const se = Math.sqrt(state.covariance[i * state.estimated.length + i]);
    const [low, high] = intervals?.get(index) ?? [estimate - Z_95 * se, estimate + Z_95 * se];
    return { side: 'student', term: model.student[term], level, estimate, se, low, high };
  });
  const terms = model.student.map((term, t) => {
    const dropped = solution.references.map(({ parameter }) => design.parameters[parameter]);
    const references = dropped.flatMap((parameter) => (parameter.term === t ? (parameter.level ?? []) : []));
    return { term, binary: sample.binary[t], spread: sample.spreads[t], ...(references.length > 0 && { references }) };
  });
  const lacking =
    solution.unbounded.size > 0
      ? msg('logit.butCoefficientCoefficients', { coefficients: decimal(solution.unbounded.size) })
      : '';
  const verdict = solution.converged
    ? msg('logit.estimateSettledChoices', { students: pupils(sample.students), lacking })
    : msg('logit.estimateDidNot');
  const result = {
    name: model.name,
    estimator: model.estimator,
    converged: solution.converged,
    verdict,
    students: sample.students,
    logLikelihood: solution.likelihood.value,
    coefficients,
    terms,
    willingnessToTravel: willingnessToTravel(state, coefficients),
    warnings: [...observations.warnings, ...warningsOf(model.name, design, solution)],
  };
  return { result, state };
}
