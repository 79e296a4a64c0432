import { sideBySideBlocks } from '@shared/analyses/fit/side-by-side';
import { threeColleges } from '../../../support/three-colleges';
import { averageDerivative } from '@shared/models/average-derivative';
import { layoutOf } from '@shared/models/average-derivative/layout';
import { slopesOf } from '@shared/models/average-derivative/slopes';
import { systemsOf } from '@shared/models/average-derivative/systems';
import { leastSquares } from '@shared/numerics/regression';
import { describe, expect, it } from 'vitest';
import {
  derivativeInput,
  fitDerivatives,
  SKEWED_TRUTH,
  skewedMarket,
  tableD1Model,
} from '../../../support/derivatives';
import { coefficientOf } from '../../../support/two-sided';

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('average derivatives', () => {
  it('hold under skewed shocks, with correlated terms and one on both sides', async () => {
    const market = skewedMarket(1);
    const result = await fitDerivatives(market, { ...market.model, resamples: 299 });
    expect(result.coefficients).toHaveLength(SKEWED_TRUTH.length);
    for (const truth of SKEWED_TRUTH) {
      const { estimate, se, low, high } = coefficientOf(result, truth);
      expect(Math.abs(estimate - truth.value)).toBeLessThan(3 * se);
      expect(low * high).toBeGreaterThan(0);
    }
    expect(result.warnings).toEqual([
      { code: 'weak-identification', message: expect.stringContaining('"z"') },
      { code: 'dropped-term', message: expect.stringContaining('"girl"') },
    ]);
  });

  it('are least squares, with its robust errors, when the kernel reaches everyone', () => {
    const market = skewedMarket(1, { students: 400 });
    const { market: data, model } = derivativeInput(market, { student: ['s'], school: [], excluded: { student: 'y' } });
    const [system] = systemsOf(layoutOf(data, model))[0].cohorts;
    const { values, influence } = slopesOf(system, 100, true);
    const columns = [...system.kernel.map((one) => one.values), new Float64Array(400).fill(1)];
    const fit = leastSquares(
      Float64Array.from(system.cohort.outcome, (school) => school + 1),
      columns,
    );
    for (const k of [0, 1]) {
      expect(values[k] / fit.coefficients[k]).toBeCloseTo(1, 1);
      const error = Math.hypot(...influence.filter((_, at) => at % 2 === k));
      expect(error / Math.sqrt(fit.covariance[4 * k])).toBeCloseTo(1, 1);
    }
  });

  it('warn of seven dimensions, and not of four', async () => {
    const [general, reduced] = await Promise.all(
      [false, true].map((reduced) =>
        fitDerivatives(threeColleges(1, { students: 1500, reduced }), { ...tableD1Model(reduced), resamples: 99 }),
      ),
    );
    expect(general.averageDerivative.systems.map(({ dimensions }) => dimensions)).toEqual([4, 7, 4]);
    expect(codesOf(general)).toContain('too-many-dimensions');
    expect(reduced.averageDerivative.systems.map(({ dimensions }) => dimensions)).toEqual([4, 3, 4]);
    expect(codesOf(reduced)).not.toContain('too-many-dimensions');
    expect(reduced.coefficients.map(({ side, level }) => `${side} ${level}`).slice(0, 3)).toEqual([
      'student C1',
      'student C2',
      'student C3',
    ]);
  });

  it('are marked as not identified when a shifter does not matter', async () => {
    const market = skewedMarket(1, { students: 1000 });
    market.tables.pairs.forEach((pair, at) => (pair.w = Math.sin(at)));
    const result = await fitDerivatives(market, { ...market.model, resamples: 99 });
    expect(result.verdict).toMatch(/^Not identified/);
    expect(result.warnings).toContainEqual({ code: 'not-identified', message: expect.stringContaining('"m"') });
  });

  it.each([
    [{ excluded: undefined }, /no shifter for the student side/],
    [{ school: ['w', 'y'] }, /"y" is also in the school term "y"/],
    [{ student: ['s', 'y * z'] }, /"y" enters in more than one form/],
    [{ student: ['z'], school: ['z * z'] }, /"z" enters in more than one form/],
    [{ excluded: { student: 'girl', school: 'w' } }, /"girl" takes fewer than 6 values/],
    [{ student: ['y', 'girl'], school: ['w'] }, /nothing to estimate/],
    [
      { by: 'school', school: ['z'], excluded: { student: 'y', school: 'm' } },
      /differs between schools.*Pool these schools/,
    ],
  ])('refuse %j', (changes, message) => {
    const market = skewedMarket(1, { students: 200, colleges: 2 });
    expect(() => averageDerivative.check(derivativeInput(market, { ...market.model, ...changes }))).toThrow(message);
  });

  it('refuse a market in which everyone is at one school', () => {
    const market = skewedMarket(1, { students: 200 });
    for (const student of market.tables.students) student.assigned = 'C1';
    expect(() => averageDerivative.check(derivativeInput(market, market.model))).toThrow(/same school.*not-identified/);
  });

  it('are set beside a parametric fit, and say where the two disagree', () => {
    const own = (term, estimate) => ({ side: 'student', term, estimate, low: estimate - 0.1, high: estimate + 0.1 });
    const ratio = (term, mean, per = 'y') => ({ side: 'student', term, per, mean, low: mean - 0.1, high: mean + 0.1 });
    const check = {
      name: 'B',
      estimator: 'average-derivative',
      converged: true,
      averageDerivative: { excluded: { student: 'y' } },
      identification: { grade: 'identified' },
    };
    const fit = {
      name: 'A',
      estimator: 'two-sided',
      converged: true,
      sampling: {},
      twoSided: { ratios: [ratio('s', 9, 'z'), ratio('s', 1.15), ratio('z', 1.25)] },
    };
    const blocks = sideBySideBlocks([fit, { ...check, coefficients: [own('s', 1), own('z', 1)] }]);
    expect(blocks[0]).toMatchObject({ type: 'notice', text: expect.stringContaining('on 1 of 2 terms') });
    expect(blocks.find(({ type }) => type === 'table').rows.map((row) => row[3])).toEqual(['Yes', 'No']);
  });
});
