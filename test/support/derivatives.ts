import { averageDerivative } from '@shared/models/average-derivative';
import { averageDerivativeSchema } from '@shared/models/average-derivative/spec';
import { collegeMarket } from './small-markets';
import { inlineRuntime } from './studies';
import { inputOf } from './two-sided';

const BASE = { name: 'derivatives', estimator: 'average-derivative', excluded: { student: 'y', school: 'w' } };

export function derivativeInput({ tables }, model) {
  const { market } = inputOf({ tables, model: { name: 'unused', estimator: 'two-sided', student: [] } });
  return { market, model: averageDerivativeSchema.parse({ ...BASE, ...model }), seed: 1 };
}

export async function fitDerivatives(market, model) {
  const input = derivativeInput(market, model);
  return (await averageDerivative.fit(input, inlineRuntime(input))).result;
}

/** The models of Table D.1, for `threeColleges`. */
export const tableD1Model = (reduced) => ({
  student: ['s * school', reduced ? 'z * (school == "C1")' : 'z'],
  school: ['m * school', reduced ? 'z * (school == "C3")' : 'z'],
});

export const SKEWED_TRUTH = [
  { side: 'student', term: 's', value: 0.8 },
  { side: 'student', term: 'z', value: 0.5 },
  { side: 'school', term: 'm', value: 0.6 },
  { side: 'school', term: 'z', value: -0.7 },
];

/**
 * Exponential shocks, and s, m and z correlated. With `awkward`, the regressors are not normal either: y and w are
 * uniform and s is skewed. The shifters' coefficients are -2 and 1.5, so that the truth is a ratio.
 */
export function skewedMarket(seed, { students = 5000, colleges = 1, awkward = false } = {}) {
  const market = collegeMarket(seed, {
    students,
    colleges,
    fill: 0.3,
    shock: (random) => random.exponential() - 1,
    person(random) {
      const z = random.normal();
      const s = 0.5 * z + (awkward ? random.exponential() - 1 : random.normal());
      return { z, s, m: 0.5 * z + random.normal(), girl: Number(random.uniform() < 0.5) };
    },
    pair: (random) => awkward && { y: 3.5 * random.uniform() - 1.75, w: 3.5 * random.uniform() - 1.75 },
    student: ({ y, s, z, girl }) => 2 * (-y + 0.8 * s + 0.5 * z) + girl,
    school: ({ w, m, z }) => 1.5 * (w + 0.6 * m - 0.7 * z),
  });
  return { ...market, model: { student: ['1', 'y', 's', 'z', 'girl'], school: ['w', 'm', 'z'], threshold: false } };
}
