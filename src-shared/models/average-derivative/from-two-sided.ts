import type { AttributeProfile } from '../../market/data-profile';
import { attributesIn, isOneSided } from '../../market/describe/term-words';
import type { TwoSidedSpec } from '../two-sided/spec';
import type { AverageDerivativeSpec } from './spec';

/** A side's terms that are one number which the other side lacks. Those that vary by school come first. */
export function possibleShifters(
  model: Pick<TwoSidedSpec, 'student' | 'school'>,
  side: 'student' | 'school',
  attributes: AttributeProfile[],
): string[] {
  const other = model[side === 'student' ? 'school' : 'student'] ?? [];
  const ownedBy = (wanted: string): string[] =>
    (model[side] ?? []).filter((term) => {
      const used = attributesIn(term, attributes);
      return (
        used.length === 1 &&
        used[0].owner === wanted &&
        used[0].kind === 'number' &&
        isOneSided(term, other, attributes)
      );
    });
  return [...ownedBy('pair'), ...ownedBy('student')];
}

/** The same terms and market, to be estimated by average derivatives. */
export function derivativeCheckOf(model: TwoSidedSpec, attributes: AttributeProfile[]): AverageDerivativeSpec {
  const { name, student, school, reference, by, threshold, closed, outsiders } = model;
  const [families, schools] = (['student', 'school'] as const).map(
    (side) => possibleShifters(model, side, attributes)[0],
  );
  const excluded = { student: families, school: schools };
  return {
    name,
    estimator: 'average-derivative',
    student,
    school,
    reference,
    by,
    threshold,
    closed,
    outsiders,
    excluded,
  };
}
