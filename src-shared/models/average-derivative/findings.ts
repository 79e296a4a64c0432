import { quoteList } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg } from '../../text/message';
import type { CheckFinding } from '../common/identification-result';
import { findingsOf } from '../two-sided/identification/findings';
import type { DerivativeSystem } from './result';

/** In He, Sinha and Sun's Table D.1 the method holds up in four dimensions, and not in seven. */
const MOST_DIMENSIONS = 4;
/** Noise alone gives a strength of about 1. */
const STRENGTH = { none: 2, weak: 10 };

export function dimensionFinding(systems: Pick<DerivativeSystem, 'terms' | 'dimensions'>[]): CheckFinding {
  const { sound, weak } = findingsOf('dimensions');
  const most = Math.max(...systems.map(({ dimensions }) => dimensions));
  if (most <= MOST_DIMENSIONS) return sound(msg('averageDerivative.derivativesTakenMost', { most }));
  const terms = systems.flatMap(({ terms, dimensions }) => (dimensions > MOST_DIMENSIONS ? terms : []));
  return weak(
    msg('averageDerivative.thereTooMany', { terms: quoteList(terms), most, mostDimensions: MOST_DIMENSIONS }),
    msg('averageDerivative.letEachTerm'),
  );
}

export function strengthFinding({ terms, strength }: DerivativeSystem): CheckFinding {
  const { sound, weak, fails } = findingsOf('rank');
  const [names, gauge] = [quoteList(terms), msg('averageDerivative.strength2', { strength: decimal(strength, 1) })];
  const remedy = msg('averageDerivative.poolSchoolsPick');
  if (strength >= STRENGTH.weak) return sound(msg('averageDerivative.shiftersDerivativesStand', { names, gauge }));
  if (strength >= STRENGTH.none) {
    return weak(msg('averageDerivative.shiftersDerivativesNoisy', { names, gauge, weak: STRENGTH.weak }), remedy);
  }
  return fails(msg('averageDerivative.equationsCannotTold', { names, gauge }), remedy);
}
