import { allInEnglish } from '@shared/text/printer';
import { modelBlocks } from '@shared/models/registry';
import { designOf, settingOf } from '@shared/models/two-sided/design';
import { matchDerivatives } from '@shared/models/two-sided/identification/derivatives';
import { rankCondition, rankFinding } from '@shared/models/two-sided/identification/rank';
import { PlainIntegral } from '@shared/models/two-sided/integral';
import { Likelihood } from '@shared/models/two-sided/likelihood';
import { findMode } from '@shared/models/two-sided/mode';
import { normalCdf } from '@shared/numerics/normal';
import { describe, expect, it } from 'vitest';
import { collegeMarket } from '../../../support/small-markets';
import { fitInline, inputOf, smallTown } from '../../../support/two-sided';

function rankAtMode(school, changes) {
  const made = collegeMarket(1, { students: 2000, student: ({ y, z }) => 1 - y + z, school });
  for (const one of made.tables.students) one.near = one.z + one.m / 20;
  const terms = { student: ['1', 'y', 'z'], school: ['w', 'z'], threshold: false, by: 'school' };
  const { market, model } = inputOf({ ...made, model: { name: 'm', estimator: 'two-sided', ...terms } }, changes);
  const design = designOf(market, model);
  return rankCondition(market, design, findMode(new Likelihood(design), () => {}).parameters);
}

describe('the rank condition', () => {
  it("uses derivatives that agree with differences of the likelihood's own integral", () => {
    const { market, model } = inputOf(smallTown(1));
    const design = designOf(market, model);
    const parameters = Float64Array.of(1, 2, -0.7, -1, 0.3, 0.5, 0.8, 1.5, 0.4, 0.9);
    const [student, integral] = [3, new PlainIntegral(design)];
    const chances = (at) =>
      [0, 1, 2, 3, -1].map((own) => {
        const setting = settingOf(design, at);
        design.structure.own[student] = own;
        const margin =
          own < 0 ? Infinity : design.school.meanAt(setting.schoolLoadings, student, own, own) - setting.cutoffs[own];
        return Math.exp(integral.of(setting, student).logValue) * normalCdf(margin);
      });
    const directions = { student: Int32Array.of(0, 1, 1, 1), school: Int32Array.of(-1, 2, 2, 2) };
    const found = matchDerivatives(design, settingOf(design, parameters), student, directions, 3);
    chances(parameters).forEach((chance, c) => expect(found.chances[c]).toBeCloseTo(chance, 6));
    // The constants of the two types for families, and of private schools for schools.
    [0, 1, 4].forEach((k, direction) => {
      const [up, down] = [1e-4, -1e-4].map((step) => chances(parameters.with(k, parameters[k] + step)));
      up.forEach((_, c) => expect(found.slopes[3 * c + direction]).toBeCloseTo((up[c] - down[c]) / 2e-4, 5));
    });
  });

  it('holds where each college has a shifter that matters', () => {
    expect(rankAtMode(({ w, z }) => w + z)).toMatchObject({ grade: 'identified', singularValues: { length: 4 } });
  });

  it('fails where one college ignores its shifter, and names it', () => {
    const rank = rankAtMode(({ w, z, c }) => (c === 0 ? w : 0) + z);
    expect(rank).toMatchObject({ grade: 'not-identified', weakest: [{ side: 'school', level: 'C2' }] });
    expect(rankFinding(rank).message).toContain('what schools value at "C2"');
  });

  it("is weak, and does not fail, where a shifter matters but nearly repeats a term of the other side's", () => {
    const rank = rankAtMode(({ m, z }) => z + m / 20, { school: ['near'], by: undefined });
    expect(rank).toMatchObject({ grade: 'weak', unmoved: [], weakest: [{ side: 'school' }] });
  });

  it('is weak where two scores move two colleges in step, and holds once they differ or the colleges are pooled', () => {
    const scores = { school: ['m', 's', 'z'] };
    const inStep = rankAtMode(({ m, s, z }) => m + s + z, scores);
    expect(inStep.grade).toBe('weak');
    expect(rankFinding(inStep).message).toMatch(/schools value at "C\d", as against what schools value at "C\d"/);
    expect(rankAtMode(({ m, s, z, c }) => (c === 0 ? m : s) + z, scores).grade).toBe('identified');
    const pooled = rankAtMode(({ m, s, z }) => m + s + z, { ...scores, by: undefined });
    expect(pooled).toMatchObject({ grade: 'identified', singularValues: { length: 2 } });
  });
});

it('runs a model whose constant has no vacancy, marks it, and flags the constant as coming from the prior', async () => {
  const town = smallTown(1, { students: 200 });
  town.tables.schools[1].seats = town.tables.students.filter(({ assigned }) => assigned === 'Roomy').length;
  const { result } = await fitInline(inputOf(town, { scales: [], minutes: 1 }));
  expect(result).toMatchObject({ converged: true, verdict: expect.stringMatching(/^Not identified/) });
  expect(result.warnings).toContainEqual({ code: 'not-identified', message: expect.stringContaining('spare seats') });
  expect(result.identification.nearPrior).toMatchObject([{ side: 'school', term: '1' }]);
  const shown = allInEnglish(modelBlocks(result, [])).find(
    ({ title }) => title === "Schools' coefficients (not identified)",
  );
  expect(shown.rows.map((row) => row[1].endsWith('†'))).toEqual([true, false, false]);
});
