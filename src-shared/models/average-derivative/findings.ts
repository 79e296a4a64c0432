import { quoteList } from '../../text/errors';
import { decimal } from '../../text/format';
import { findingsOf } from '../two-sided/identification/findings';
import type { CheckFinding } from '../common/identification-result';
import type { DerivativeSystem } from './result';

/** In He, Sinha and Sun's Table D.1 the method holds up in four dimensions, and not in seven. */
const MOST_DIMENSIONS = 4;
/** Noise alone gives a strength of about 1. */
const STRENGTH = { none: 2, weak: 10 };

export function dimensionFinding(systems: Pick<DerivativeSystem, 'terms' | 'dimensions'>[]): CheckFinding {
  const { sound, weak } = findingsOf('dimensions');
  const most = Math.max(...systems.map(({ dimensions }) => dimensions));
  if (most <= MOST_DIMENSIONS)
    return sound(`Derivatives are taken in at most ${most} dimensions, which is few enough.`);
  const terms = systems.flatMap(({ terms, dimensions }) => (dimensions > MOST_DIMENSIONS ? terms : []));
  return weak(
    `There are too many dimensions for ${quoteList(terms)}: up to ${most}, and this method is unreliable beyond ${MOST_DIMENSIONS}. The estimates may be far off, and their intervals too narrow.`,
    'Let each term apply at fewer schools or on one side only, or use the two-sided estimator.',
  );
}

export function strengthFinding({ terms, strength }: DerivativeSystem): CheckFinding {
  const { sound, weak, fails } = findingsOf('rank');
  const [names, gauge] = [quoteList(terms), `strength ${decimal(strength, 1)}`];
  const remedy = 'Pool schools, pick shifters that matter more, or use the two-sided estimator.';
  if (strength >= STRENGTH.weak)
    return sound(`The shifters' derivatives stand clear of their noise for ${names} (${gauge}).`);
  if (strength >= STRENGTH.none) {
    return weak(
      `The shifters' derivatives are noisy for ${names} (${gauge}, under ${STRENGTH.weak}), so those estimates may be biased.`,
      remedy,
    );
  }
  return fails(
    `The equations for ${names} cannot be told from noise (${gauge}), so do not use those estimates.`,
    remedy,
  );
}
