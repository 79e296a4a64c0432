import { admissionUnder } from '@shared/admission/admit';
import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { choiceSetOf, UNPLACED } from '@shared/market/market';
import { Design } from '@shared/models/logit/design';
import { feasibleSets } from '@shared/models/logit/feasible-sets';
import { solveModel } from '@shared/models/logit/fit';
import { logLikelihood } from '@shared/models/logit/likelihood';
import { rankedLists } from '@shared/models/logit/ranked-lists';
import { addShocks } from '@shared/models/logit/shocks';
import { Random } from '@shared/numerics/random';
import { describe, expect, test } from 'vitest';
import { EXAM_TASTES, examMarket } from '../../support/exam-market';
import { rankingStudy } from '../../support/ranking-market';
import { codesOf, fit, marketFrom, marketOf } from '../../support/studies';

const { study, files } = syntheticCity(2, 600);
const city = marketOf(study.data, files);
const lists = (student, more = {}) => fit(city, { estimator: 'truth-telling', student, ...more });

describe('the likelihood', () => {
  const design = new Design(city, [
    'distance',
    'school',
    'low_income * results',
    'arts * distance',
    'arts',
    'log(seats)',
    'low_income * arts',
  ]);
  const at = (coefficients) => logLikelihood(design, rankedLists(city), coefficients);
  const random = new Random(1, 'test');
  const point = Float64Array.from(design.parameters, () => 0.05 * random.normal());

  test('has the derivatives that finite differences give', () => {
    const { gradient, information } = at(point);
    const step = 1e-6;
    point.forEach((_, i) => {
      const [up, down] = [step, -step].map((by) => at(point.with(i, point[i] + by)));
      expect(gradient[i]).toBeCloseTo((up.value - down.value) / (2 * step), 2);
      point.forEach((__, j) => {
        const numeric = (down.gradient[j] - up.gradient[j]) / (2 * step);
        expect(Math.abs(information[i * point.length + j] - numeric)).toBeLessThan(1e-5 * (1 + Math.abs(numeric)));
      });
    });
  });

  test('stays finite when utilities are thousands apart', () => {
    const { value, gradient, information } = at(point.with(0, 900));
    expect([value, ...gradient, ...information].every(Number.isFinite)).toBe(true);
  });
});

test.each([false, true])('a pass without second derivatives agrees with a full one (outside option: %s)', (outside) => {
  const { study: small, files: data } = rankingStudy({ students: 50, schools: 7, products: 5, length: 3 });
  const market = marketOf(small.data, data);
  const [design, lists] = [new Design(market, small.models[0].student), rankedLists(market, outside)];
  const point = Float64Array.from(design.parameters, (_, at) => Math.sin(at));
  const full = logLikelihood(design, lists, point);
  const quick = logLikelihood(design, lists, point, full);
  expect([quick.value, ...quick.gradient]).toEqual([full.value, ...full.gradient].map((one) => expect.closeTo(one, 9)));
});

test('a market large enough to start from a sample ends at the maximum, with the exact information', () => {
  const { study: large, files: data } = rankingStudy({ students: 17_000, schools: 7, products: 6, length: 3 });
  const market = marketOf(large.data, data);
  const design = new Design(market, large.models[0].student);
  const { solution } = solveModel(design, rankedLists(market), undefined);
  const fresh = logLikelihood(design, rankedLists(market), solution.coefficients);
  expect(solution.converged).toBe(true);
  expect(Math.max(...fresh.gradient.map(Math.abs))).toBeLessThan(0.01);
  expect(solution.likelihood.information).toEqual(fresh.information);
});

describe('known tastes are recovered', () => {
  const expectNear = ({ coefficients }, truth) => {
    expect(coefficients).toHaveLength(Object.keys(truth).length);
    for (const { term, estimate, se } of coefficients)
      expect(Math.abs(estimate - truth[term]) / se, term).toBeLessThan(4);
  };

  test('from lists, and as willingness to travel', async () => {
    const { result } = await lists(Object.keys(CITY_TASTES));
    expectNear(result, CITY_TASTES);
    const arts = result.willingnessToTravel.find(({ term }) => term === 'arts');
    const [distance, , taste] = result.coefficients;
    expect(arts.estimate).toBeCloseTo(-taste.estimate / distance.estimate, 12);
    // Distance is known precisely, so Fieller's interval is close to the coefficient's own, rescaled.
    expect((arts.high - arts.low) / ((taste.high - taste.low) / -distance.estimate)).toBeCloseTo(1, 1);
  });

  test('from placements', async () => {
    expectNear(
      (await fit(examMarket(1, 2000), { estimator: 'stability', student: Object.keys(EXAM_TASTES) })).result,
      EXAM_TASTES,
    );
  });
});

describe('identification', () => {
  test('collinear terms are all named', async () => {
    await expect(lists(['distance', 'results', 'arts', '2 * results - arts'])).rejects.toThrow(
      /"results", "arts" and "2 \* results - arts" are collinear.*not-identified/,
    );
    await expect(lists(['school', 'arts'])).rejects.toThrow(/"school" and "arts" are collinear/);
    await expect(lists(['arts', 'arts'])).rejects.toThrow(/collinear/);
  });

  test('a student attribute alone is refused, with the interaction to use', async () => {
    await expect(lists(['distance', 'income'])).rejects.toThrow(/"income" is the same at every.*"income \* school"/);
    await expect(lists(['1', 'distance'])).rejects.toThrow(/not-identified/);
  });

  test('a term beside its own split by level drops one level, and loses nothing', async () => {
    const [both, split] = [await lists(['distance', 'distance * school']), await lists(['distance * school'])];
    expect(both.result.terms[1].references).toEqual(['Alder Park']);
    expect(both.result.logLikelihood).toBeCloseTo(split.result.logLikelihood, 6);
  });

  test('an unknown reference is refused', async () => {
    await expect(lists(['school'], { reference: 'Elm Parc' })).rejects.toThrow('Did you mean "Elm Park"?');
  });

  const segmented = marketFrom({
    students: 'student,segment\n1,x\n2,x\n3,x\n4,y\n5,y\n6,y\n7,y',
    schools: 'school,segment,seats\nA,x,1\nB,x,1\nC,y,1\nD,y,1\nE,y,1',
    choices: 'student,school,rank\n1,A,1\n2,B,1\n3,B,1\n4,C,1\n5,D,1\n6,D,1\n7,D,1',
  });

  test('each segment has its own reference, and a school that nobody picks is named', async () => {
    const { result, utilities } = await fit(segmented, { estimator: 'truth-telling', student: ['school'] });
    expect(result.terms[0].references.sort()).toEqual(['A', 'C']);
    expect(result.coefficients.map(({ level }) => level)).toEqual(['B', 'D']);
    // With one pick each, a constant is the log of the ratio of picks.
    expect(result.coefficients[0].estimate).toBeCloseTo(Math.log(2), 6);
    expect(result.coefficients[1].estimate).toBeCloseTo(Math.log(3), 6);
    expect(result.coefficients[1].se).toBeCloseTo(Math.sqrt(1 + 1 / 3), 6);
    expect(result.warnings[0].message).toContain('"school" at "E"');
    // Where the search for E's constant stopped must not leak into the value of having no place.
    const draw = utilities().draw(0);
    expect(draw.value(3, UNPLACED)).toBe(draw.value(3, 3));
  });
});

describe('feasible sets', () => {
  const tables = {
    students: 'student,assigned,lottery\na,X,2\nb,Y,1\nc,Y,3\nd,,4',
    schools: 'school,seats\nX,1\nY,5\nZ,0',
    priorities: 'student,school,priority\na,X,5\nb,X,5\nc,X,5',
  };
  const sizes = (market) => [0, 1, 2, 3].map((student) => feasibleSets(market).of(student).size);

  test('hold schools with room or whose cutoff is met, with the lottery settling ties', () => {
    expect(sizes(marketFrom(tables))).toEqual([2, 2, 1, 0]);
  });

  test('warn of ties that nothing settles, and of missing priorities', () => {
    const market = marketFrom({ ...tables, students: 'student,assigned\na,X\nb,Y\nc,Y\nd,Y' });
    expect(sizes(market)).toEqual([2, 2, 2, 1]);
    expect(codesOf(feasibleSets(market))).toEqual(['partial-priorities', 'cutoff-ties']);
  });
});

describe('utility draws', () => {
  test('have the distribution that rejection sampling gives', () => {
    const means = [0.3, -1, 0.8, 0, 2];
    const observation = { order: Int32Array.of(1, 2, 0, 3), size: 4, stages: 2 };
    const random = new Random(1, 'test');
    const [ours, kept] = [[], []];
    while (kept.length < 20_000) {
      const u = means.map((mean) => mean + random.gumbel());
      if (u[1] > u[2] && u[2] > Math.max(u[0], u[3])) kept.push(u);
    }
    while (ours.length < 20_000) {
      ours.push(Float64Array.from(means));
      addShocks(ours.at(-1), observation, random);
    }
    for (const k of means.keys()) {
      const [a, b] = [ours, kept].map((draws) => Float64Array.from(draws, (u) => u[k]).sort());
      // The Kolmogorov-Smirnov distance passes 0.025 by chance less than once in 100,000 times.
      let [distance, j] = [0, 0];
      a.forEach((value, i) => {
        while (b[j] <= value) j++;
        distance = Math.max(distance, Math.abs(i + 1 - j) / a.length);
      });
      expect(distance).toBeLessThan(0.025);
    }
  });

  test('agree with every list', async () => {
    const source = (await lists(Object.keys(CITY_TASTES))).utilities();
    expect(source.unit).toBe('km');
    const { value } = source.draw(3);
    for (const student of city.students.ids.keys()) {
      const ranked = [...choiceSetOf(city, student)].sort((a, b) => value(student, b) - value(student, a));
      const { offsets, schools } = city.lists;
      expect(ranked.slice(0, 6)).toEqual([...schools.subarray(offsets[student], offsets[student + 1])]);
      expect(value(student, UNPLACED)).toBe(value(student, ranked.at(-1)));
    }
  });

  test('reproduce every placement when schools share one order', async () => {
    const market = examMarket(2, 300);
    const source = (await fit(market, { estimator: 'stability', student: Object.keys(EXAM_TASTES) })).utilities();
    const admit = admissionUnder({ market, groups: {}, seed: 1 }, { mechanism: 'deferred-acceptance' });
    for (const draw of [0, 1, 2])
      expect(admit({ ...source.draw(draw), draw }).matching.school).toEqual(market.students.assigned);
  });
});
