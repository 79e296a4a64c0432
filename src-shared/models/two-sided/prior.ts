import { intervalOf, mean } from '../../numerics/summary';
import { quoteList, type Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Identification } from '../common/identification-result';
import { labelOf, type Design } from './design';

/** Of each coefficient: as it stands under the paper's prior, and over its level's scale under the scaled one. */
export const PRIOR_VARIANCE = 100;
/** The inverse-gamma prior on a squared scale. */
export const SCALE_PRIOR = { shape: 1, rate: 0.5 };

/** For each coefficient, the parameter that is its level's shock scale, or -1. */
export function scaleParameters({ parameters, structure, first }: Design): Int32Array {
  return Int32Array.from(parameters.slice(0, first.scale), ({ side, byLevel }) => {
    const s = side === 'student' ? structure.scaled.indexOf(byLevel) : -1;
    return s < 0 ? -1 : first.scale + s;
  });
}

/** Cutoffs have no prior: the likelihood is already their density. */
export class Prior {
  private readonly divisor: Int32Array;

  constructor(private readonly design: Design) {
    this.divisor = scaleParameters(design).map((scale) => (design.prior === 'scaled' ? scale : -1));
  }

  /** The log density up to a constant. Its gradient is added to `gradient`. */
  add(parameters: Float64Array, gradient: Float64Array): number {
    let logValue = 0;
    this.divisor.forEach((at, k) => {
      const scale = at < 0 ? 1 : parameters[at];
      const square = (parameters[k] / scale) ** 2 / PRIOR_VARIANCE;
      logValue -= square / 2 + Math.log(scale);
      gradient[k] -= parameters[k] / (PRIOR_VARIANCE * scale * scale);
      if (at >= 0) gradient[at] += (square - 1) / scale;
    });
    const { shape, rate } = SCALE_PRIOR;
    for (let at = this.design.first.scale; at < this.design.first.cutoff; at++) {
      const scale = parameters[at];
      logValue -= (2 * shape + 1) * Math.log(scale) + rate / scale ** 2;
      gradient[at] += (2 * rate) / scale ** 3 - (2 * shape + 1) / scale;
    }
    return logValue;
  }

  /** Adds a positive definite stand-in for the curvature, which keeps steps sane where the data says little. */
  addCurvature(parameters: Float64Array, information: Float64Array): void {
    const size = parameters.length;
    this.divisor.forEach((at, k) => {
      const precision = 1 / (PRIOR_VARIANCE * (at < 0 ? 1 : parameters[at] ** 2));
      information[k * size + k] += precision;
      if (at < 0) return;
      const ratio = parameters[k] / parameters[at];
      information[k * size + at] -= precision * ratio;
      information[at * size + k] -= precision * ratio;
      information[at * size + at] += precision * ratio * ratio;
    });
    for (let at = this.design.first.scale; at < size; at++) {
      // A cutoff is known to within about one shock even where a single student sets it.
      information[at * size + at] += at < this.design.first.cutoff ? 2 / parameters[at] ** 2 : 1;
    }
  }
}

/**
 * In the prior's standard deviations: a posterior this wide has learnt little, and one this far out is held back.
 * Learning only a coefficient's sign leaves 0.6.
 */
const PRIOR_MATTERS = { spread: 0.5, size: 3 };

/** Each coefficient's posterior mean and standard deviation, in the prior's standard deviations. */
function againstPrior(design: Design, draws: Float64Array[]): { centre: number; spread: number }[] {
  return [...scaleParameters(design)].map((scale, k) => {
    const isDivided = design.prior === 'scaled' && scale >= 0;
    const values = draws.map((draw) => draw[k] / (isDivided ? draw[scale] : 1) / Math.sqrt(PRIOR_VARIANCE));
    const centre = mean(values);
    return { centre, spread: Math.sqrt(mean(values.map((value) => (value - centre) ** 2))) };
  });
}

export function nearPrior(design: Design, draws: Float64Array[]): NonNullable<Identification['nearPrior']> {
  return againstPrior(design, draws).flatMap(({ spread }, k) => {
    const { side, term, level } = design.parameters[k];
    return side !== 'cutoff' && spread > PRIOR_MATTERS.spread ? [{ side, term, level, ratio: spread }] : [];
  });
}

/** The prior is wide only for terms in ordinary units, and only where the data has something to say. */
export function priorWarnings(design: Design, draws: Float64Array[]): Warning[] {
  const names = againstPrior(design, draws).flatMap(({ centre, spread }, k) =>
    spread > PRIOR_MATTERS.spread || Math.abs(centre) > PRIOR_MATTERS.size ? [labelOf(design.parameters[k])] : [],
  );
  if (names.length === 0) return [];
  const message = msg('twoSided.priorNotOnly', { names: quoteList(names) });
  return [{ code: 'prior-matters', message }];
}

/** Neither prior gives honest intervals for a scale that the data barely measures, least of all a large one. */
export function weakScaleWarnings({ parameters }: Design, draws: Float64Array[]): Warning[] {
  const levels = parameters.flatMap(({ side, level = '' }, k) => {
    if (side !== 'scale') return [];
    const { low, high } = intervalOf(draws.map((draw) => draw[k]));
    return high > low * (high > 2 ? 2 : 4) ? [level] : [];
  });
  if (levels.length === 0) return [];
  const message = msg('twoSided.dataSaysLittle', { levels: quoteList(levels) });
  return [{ code: 'prior-matters', message }];
}
