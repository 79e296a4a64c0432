import { withFirstStageError } from '@shared/models/two-sided/control-function/uncertainty';
import { designOf } from '@shared/models/two-sided/design';
import { mean } from '@shared/numerics/summary';
import { beforeAll, describe, expect, it } from 'vitest';
import { confounded } from '../../../support/small-markets';
import { coefficientOf, fitInline, inputOf } from '../../../support/two-sided';

const market = confounded(1, { students: 2000 });
const CONTROLLED = { endogenous: ['z'], instruments: ['t'] };
const covariance = (a, b) => mean(a.map((x, i) => x * b[i])) - mean(a) * mean(b);
const firstStagesOf = (made, changes) => {
  const input = inputOf(made, changes);
  return designOf(input.market, input.model).controls.firstStages;
};

describe('the control function', () => {
  let [plain, controlled, chains] = [];
  beforeAll(async () => {
    plain = (await fitInline(inputOf(market))).result;
    const input = inputOf(market, CONTROLLED);
    const run = async (step, args) => {
      if (step.name.endsWith('first-stage-error')) chains = args;
      return step.run(input, args, () => {});
    };
    controlled = (await fitInline(input, { run })).result;
  }, 120_000);

  it('removes a planted bias from both sides', () => {
    for (const side of ['student', 'school']) {
      const [before, after] = [plain, controlled].map((result) => coefficientOf(result, { side, term: 'z' }));
      expect(Math.abs(before.estimate - 0.5)).toBeGreaterThan(4 * before.se);
      expect(Math.abs(after.estimate - 0.5)).toBeLessThan(2.5 * after.se);
      const residual = coefficientOf(controlled, { side, term: '`residual of z`' });
      expect(Math.abs(residual.estimate - (side === 'student' ? 1.5 : -1.5))).toBeLessThan(2.5 * residual.se);
    }
    expect(controlled.warnings).toEqual([]);
  });

  it("widens the intervals by the first stage's error, as the delta method says", () => {
    // Utility is (b + r) z - r p t, and the data fix those two numbers, so an error in p moves b by r / p times as much.
    const [{ estimate: p, se: error }] = controlled.identification.firstStages[0].instruments;
    const [k, residual] = ['z', '`residual of z`'].map((term) =>
      controlled.coefficients.findIndex((one) => one.term === term),
    );
    const input = inputOf(market, CONTROLLED);
    const [before, after] = [chains, withFirstStageError(input, chains)].map((all) =>
      all[k].flatMap((chain) => [...chain]),
    );
    const moves = after.map((value, t) => value - before[t]);
    const expected = (controlled.coefficients[residual].estimate * error) / p;
    expect(Math.sqrt(covariance(moves, moves)) / expected).toBeCloseTo(1, 1);
    expect(controlled.coefficients[k].se).toBeCloseTo(Math.sqrt(covariance(after, after)), 3);
  });

  it('has the first stage of a simple regression', () => {
    const [t, z] = ['t', 'z'].map((name) => market.tables.students.map((one) => one[name]));
    const slope = covariance(t, z) / covariance(t, t);
    const residuals = z.map((value, i) => value - mean(z) - slope * (t[i] - mean(t)));
    const variance =
      mean(residuals.map((e, i) => (e * (t[i] - mean(t))) ** 2)) / covariance(t, t) ** 2 / (t.length - 2);
    const [stage] = firstStagesOf(market, { ...CONTROLLED, student: ['z'], school: ['z'] });
    expect(stage.instruments[0].estimate).toBeCloseTo(slope, 9);
    expect(stage.f).toBeCloseTo(slope ** 2 / variance, 5);
    expect(stage.partialR2).toBeCloseTo(slope ** 2 * (covariance(t, t) / covariance(z, z)), 9);
  });

  it('does not count one instrument for two variables', () => {
    const made = confounded(1, { students: 1000 });
    made.tables.students.forEach((one) => (one.m += one.t));
    const stages = firstStagesOf(made, { school: ['w', 'z', 'm'], endogenous: ['z', 'm'], instruments: ['t', 's'] });
    for (const { f } of stages) expect(f).toBeLessThan(10);
  });

  it.each([
    [{ endogenous: 'y', instruments: 't' }, /"y".*does not describe students/],
    [{ endogenous: 'm', instruments: 't' }, /no term uses it/],
    [{ instruments: 't' }, /no variable is marked/],
    [{ endogenous: 'z', instruments: ['t', '2 * t'] }, /"2 \* t" does not vary/],
    [{ endogenous: 'z', instruments: ['t', 'unseen'] }, /predict "z" exactly/],
  ])('refuses %j', (changes, message) => expect(() => firstStagesOf(market, changes)).toThrow(message));
});
