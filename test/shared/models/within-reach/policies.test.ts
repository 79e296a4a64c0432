import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import { withPoorFit } from '@shared/analyses/scenario/poor-fit';
import { modelBlocks } from '@shared/models/registry';
import { describe, expect, test } from 'vitest';
import { scored, townCase } from '../../../support/ordinary-town';
import { readBy, titled } from '../../../support/reading';
import { codesOf, fit, marketFrom, simulate } from '../../../support/studies';

async function fitted(settings, model = {}, change = (study) => study) {
  const { tables, study: given, truth } = townCase({ pupils: 1500, schools: 12, ...settings }, model);
  const study = change(given);
  const market = marketFrom(tables);
  const { result, state, model: spec } = await fit(market, study.models[0], 1, study.rules);
  const run = (scenario) =>
    simulate(market, scenario, { draws: 12, rules: study.rules, groups: study.groups, fitted: { model: spec, state } });
  const misses = (at = 0) => scored(truth, run(study.scenarios[at])).filter(({ right }) => !right);
  const distance = result.coefficients.find(({ term }) => term === 'distance');
  return { result, run, misses, truth, distance, first: () => run(study.scenarios[0]) };
}

/** The town's shocks are Gumbel with a scale of 1.2 km. */
const DISTANCE = -1 / 1.2;
const text = (blocks) => JSON.stringify(readBy(blocks, 0));
const FAVOURITES = { elsewhere: -2.5, today: { limit: 2 }, changes: { five: { limit: 5 } } };
const NEARBY = { today: { radius: 2 }, changes: { anywhere: { radius: undefined } } };

describe('recommended', () => {
  test('tells the kinds of family apart, says what it chose, and gets a priority right', async () => {
    const { result, misses } = await fitted({ skip: 0.5, changes: { poor: { poorFirst: true } } });
    expect(result).toMatchObject({ estimator: 'recommended', method: 'within-reach', converged: true });
    expect(Math.abs(result.withinReach.kinds.skipping.mean - 0.5)).toBeLessThan(0.1);
    expect(text(modelBlocks(result, []))).toMatch(
      /Seatwise chose the method.*seem to list sincerely.*First choices by school/,
    );
    expect(misses()).toEqual([]);
  });

  test.each([
    ['a higher limit', FAVOURITES],
    ['opening every school to all', NEARBY],
    ['a priority, from placements alone', { lists: false, changes: { poor: { poorFirst: true } } }],
  ])('gets %s right', async (_, settings) => {
    const { misses, first } = await fitted(settings);
    expect(misses()).toEqual([]);
    expect(first().groups.all.winners.mean).toBeGreaterThan(0.02);
  });

  test('finds a hidden taste, and a scenario that changes nothing has no winners', async () => {
    const { result, run, misses } = await fitted({ bilingual: 5, changes: { fresh: { fresh: 150 } } });
    const [, keen] = result.withinReach.classes;
    expect(keen.favours.toSorted()).toEqual(['K1', 'K7']);
    expect(Math.abs(keen.share - 0.25)).toBeLessThan(0.05);
    expect(misses()).toEqual([]);
    expect(run({ model: 'model' }).groups.all).toMatchObject({ winners: { high: 0 }, losers: { high: 0 } });
  });

  test("a limit that the lists show and today's rules lack is named, and still binds", async () => {
    const { result, misses } = await fitted(FAVOURITES, {}, (study) => ({
      ...study,
      rules: { ...study.rules, listLimit: null },
    }));
    expect(codesOf(result)).toContain('unstated-limit');
    expect(misses()).toEqual([]);
  });

  test('too little data gives the simpler model and a sentence', async () => {
    const { result } = await fitted({ pupils: 150, schools: 4, room: 0.6, skip: 0.5 }, { classes: 3 });
    expect(result.converged).toBe(true);
    expect(result.withinReach.classes).toHaveLength(1);
    expect(result.withinReach.simplifications.join(' ')).toMatch(/too few families.*cannot support more taste classes/);
  });

  test('with no rules, every list is taken to be sincere', async () => {
    const { result } = await fitted({ pupils: 400 }, {}, (study) => ({ ...study, rules: undefined }));
    expect(result.withinReach.simplifications[0]).toMatch(/rules are not set/);
  });
});

test.each([
  ['recommended', undefined, 'keep'],
  ['truth-telling', 'ignore', undefined],
])('%s counts impossible addresses, which flatten distance unless farHomes is %s', async (estimator, ignore, keep) => {
  const under = (farHomes) => fitted({ pupils: 800, moved: 0.05 }, { estimator, farHomes });
  const [ignored, kept] = [await under(ignore), await under(keep)];
  for (const { result } of [ignored, kept])
    expect([result.farHomes, codesOf(result).includes('far-homes')]).toEqual([40, true]);
  expect(Math.abs(ignored.distance.estimate - DISTANCE)).toBeLessThan(3 * ignored.distance.se);
  expect(kept.distance.estimate).toBeGreaterThan(ignored.distance.estimate + ignored.distance.se);
});

describe('the named estimators', () => {
  test.each([
    ['a higher limit', FAVOURITES],
    ['opening every school to all', NEARBY],
    ['a priority', { elsewhere: 0.3, changes: { poor: { poorFirst: true } } }],
  ])('truth-telling with an outside option gets %s right', async (_, settings) => {
    expect((await fitted(settings, { estimator: 'truth-telling', outsideOption: 'auto' })).misses()).toEqual([]);
  });

  test('"auto" leaves the coefficients alone, and without it a scenario warns', async () => {
    const settings = { elsewhere: 0.3, changes: { poor: { poorFirst: true } } };
    const [plain, auto] = [
      await fitted(settings, { estimator: 'stability' }),
      await fitted(settings, { estimator: 'stability', outsideOption: 'auto' }),
    ];
    expect(auto.result.coefficients).toEqual(plain.result.coefficients);
    expect(auto.misses()).toEqual([]);
    const old = await fitted(settings, { estimator: 'truth-telling' });
    expect(codesOf(old.first())).toContain('no-outside-option');
  });

  test.each([FAVOURITES, NEARBY])('lists grow with the policy, even with no outside option', async (settings) => {
    const { first, distance } = await fitted(settings, { estimator: 'truth-telling' });
    expect(Math.abs(distance.estimate - DISTANCE)).toBeLessThan(3 * distance.se);
    expect(first().groups.all.winners.mean).toBeGreaterThan(0.02);
  });

  test.each([
    ['stability', FAVOURITES, {}],
    ['truth-telling', { ...FAVOURITES, elsewhere: -1 }, { outsideOption: true }],
    ['within-reach', { ...FAVOURITES, lists: false }, {}],
  ])('%s says that it cannot answer, and prints no zero', async (estimator, settings, more) => {
    const result = (await fitted(settings, { estimator, ...more })).first();
    expect(result).toMatchObject({ converged: false, unanswered: true });
    expect(result.warnings[0]).toMatchObject({
      code: 'cannot-answer',
      message: expect.stringContaining('within-reach'),
    });
    expect(text(scenarioBlocks(result))).not.toMatch(/nobody gains|"table"/);
  });

  test('nor can placements say who lost a lottery that was not kept', async () => {
    const { tables, study } = townCase({ pupils: 600, schools: 8, ties: 'lottery', lists: false });
    const market = marketFrom({ ...tables, students: tables.students.replace('lottery', 'other') });
    const { model, state } = await fit(market, study.models[0], 1, study.rules);
    const setting = { draws: 5, rules: study.rules, groups: study.groups, fitted: { model, state } };
    expect(simulate(market, { model: 'model', prioritise: 'poor' }, setting).unanswered).toBe(true);
  });
});

describe('first choices by school', () => {
  test('a model with no constants names its worst misses, and so does a scenario that leans on one', async () => {
    const { result, run } = await fitted({}, { estimator: 'truth-telling', student: ['distance'] });
    const { schools, miss, chanceMiss } = result.firstChoices;
    const total = (key) => schools.reduce((sum, one) => sum + one[key], 0);
    expect(total('fitted')).toBeCloseTo(total('actual'), 6);
    expect(miss).toBeGreaterThan(3 * chanceMiss);
    const worst = schools.reduce((a, b) => (Math.abs(b.actual - b.fitted) > Math.abs(a.actual - a.fitted) ? b : a));
    expect(text(modelBlocks(result, []))).toContain(`The worst misses: ${worst.school} has ${worst.actual},`);

    const closing = withPoorFit(run({ model: 'model', close: [worst.school] }), result.firstChoices);
    expect(closing.warnings.at(-1)).toMatchObject({ code: 'poor-fit', message: expect.stringContaining(worst.school) });
    expect(text(scenarioBlocks(closing))).toContain(`${worst.school} (badly fitted)`);
    expect(codesOf(withPoorFit(run({ model: 'model' }), result.firstChoices))).not.toContain('poor-fit');
  });

  test('a report hides small counts, and rounds the others', () => {
    const schools = [3, 41, 52, 68].map((actual, at) => ({ school: `s${at}`, actual, fitted: actual + 11 }));
    const firstChoices = { counts: 'first-choices', miss: 11, chanceMiss: 5, schools };
    const result = {
      estimator: 'stability',
      converged: true,
      verdict: '',
      coefficients: [],
      terms: [],
      warnings: [],
      firstChoices,
    };
    const { rows } = titled(readBy(modelBlocks(result, [], 1)), 'First choices, real and fitted');
    expect(rows.map((row) => row.slice(0, 2).join()).sort()).toEqual(['s0,fewer than 10', 's1,40', 's2,50', 's3,70']);
  });
});
