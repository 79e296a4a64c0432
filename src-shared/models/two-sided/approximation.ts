import { maximiseByBhhh } from '../../numerics/bhhh';
import { times } from '../../numerics/matrix-products';
import { departureFromNormal, metricFromInformation } from '../../numerics/metric';
import { Random } from '../../numerics/random';
import { normalVector } from '../../numerics/variates';
import type { Likelihood } from './likelihood';
import type { Mode } from './mode';
import { Posterior, type Form } from './posterior';

/** A normal approximation to the posterior, in the coordinates of `form`. */
export interface Approximation {
  form: Form;
  centre: Float64Array;
  factor: Float64Array;
}

/** With few scales, each is tried in both coordinates. */
const MOST_MIXED_SCALES = 3;

/** Takes the coordinates in which the posterior is nearest to normal. The wrong ones can be ten times as slow. */
export function approximate(likelihood: Likelihood, { parameters, errors }: Mode, seed: number): Approximation {
  const { first, structure } = likelihood.design;
  const divided = structure.scaled.map((_, s) => {
    const [scale, error] = [parameters[first.scale + s], errors[first.scale + s]];
    return (0.5 * Math.min(1, error / scale)) / scale;
  });
  const forms: Form[] =
    divided.length > MOST_MIXED_SCALES
      ? [divided.map(() => 0), divided]
      : Array.from({ length: 2 ** divided.length }, (_, bits) => divided.map((width, s) => ((bits >> s) & 1) * width));
  const tried = forms.map((form) => {
    const posterior = new Posterior(likelihood, form);
    // The Jacobian moves the peak a little.
    const { point: centre, information } = maximiseByBhhh(posterior, posterior.toPoint(parameters), 4);
    const factor = metricFromInformation(information, centre.length);
    const departure = departureFromNormal(posterior.logDensity, centre, factor, new Random(seed, 'coordinates'));
    return { form, centre, factor, departure };
  });
  return tried.reduce((best, next) => (next.departure < best.departure ? next : best));
}

/** Draws from the approximation, laid out as one chain for each parameter. */
export function normalDraws(
  likelihood: Likelihood,
  { form, centre, factor }: Approximation,
  count: number,
  seed: number,
): Float64Array[][] {
  const [posterior, random] = [new Posterior(likelihood, form), new Random(seed, 'normal approximation')];
  const draws = Array.from({ length: count }, () =>
    posterior.toParameters(times(factor, normalVector(random, centre.length)).map((x, k) => x + centre[k])),
  );
  return Array.from(centre, (_, k) => [Float64Array.from(draws, (draw) => draw[k])]);
}
