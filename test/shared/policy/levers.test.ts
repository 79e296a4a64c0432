import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { Totals } from '@shared/policy/outcomes/totals';
import { prepareSimulation } from '@shared/policy/simulate';
import { resultOf } from '@shared/policy/summarise';
import { describe, expect, test } from 'vitest';
import { EXAM_TASTES, examMarket } from '../../support/exam-market';
import { codesOf, fit, marketFrom, marketOf, problemOf, simulate } from '../../support/studies';

const ZERO = { mean: 0, low: 0, high: 0 };
const intakes = ({ schools }) =>
  Object.fromEntries(schools.map(({ school, intake }) => [school, intake.scenario.mean]));

describe('on a market small enough to work out by hand', () => {
  // Today a and b get X, c gets Y and d gets Z. Luck runs the other way from the scores.
  const market = marketFrom({
    students: 'student,poor,income,score,lottery,area\na,0,40,90,4,N\nb,0,30,80,3,N\nc,1,20,70,2,S\nd,1,10,60,1,S',
    schools: 'school,seats,type,fee\nX,2,private,100\nY,1,public,0\nZ,1,public,10',
    choices: `student,school,rank\n${[...'abcd'].map((id) => `${id},X,1\n${id},Y,2\n${id},Z,3`).join('\n')}`,
    pairs: `student,school,distance\n${[...'abcd'].map((id, at) => `${id},X,${at + 1}\n${id},Y,5\n${id},Z,9`).join('\n')}`,
  });
  const rules = { mechanism: 'deferred-acceptance', priorities: [{ points: [{ for: 'score', points: 1 }] }] };
  const setting = { rules, groups: { poor: 'poor == 1' }, outcomes: { peers: ['score'] } };
  const run = (scenario) => simulate(market, scenario, setting);
  const both = ({ today, scenario }) => [today.mean, scenario.mean];

  test('bonus points, and every outcome', () => {
    // c now has 85, and swaps with b.
    const result = run({ bonus: [{ students: 'poor', points: 15 }] });
    const { all, poor } = result.groups;
    expect([poor.winners.mean, poor.welfare.mean, all.losers.mean]).toEqual([0.5, 0.5, 0.25]);
    expect([all.spread.meanWin.mean, all.spread.meanLoss.mean, all.spread.sd.mean]).toEqual([1, -1, Math.sqrt(0.5)]);
    expect(
      [poor.firstChoice, poor.travel, poor.dissimilarity, poor.exposure, poor.peers[0], all.envy].map(both),
    ).toEqual([
      [0, 0.5],
      [7, 6],
      [1, 0.5],
      [0, 0.25],
      [65, 70],
      [0, 0],
    ]);
    expect(result.deciles.map(({ decile, welfare }) => [decile, welfare.mean])).toEqual([
      [2, 0],
      [4, 1],
      [7, -1],
      [9, 0],
    ]);
    expect(result.areas.map(({ area, welfare }) => [area, welfare.mean])).toEqual([
      ['N', -0.5],
      ['S', 0.5],
    ]);
    expect(result.flows.filter(({ students }) => students.mean).map(({ from, to }) => [from, to])).toEqual([
      ['private', 'public'],
      ['public', 'private'],
    ]);
    const [x] = result.schools;
    expect([x.intake, x.cutoff, x.composition[0], x.revenue, result.revenue].map(both)).toEqual([
      [2, 2],
      [80, 85],
      [0, 0.5],
      [200, 200],
      [210, 210],
    ]);
  });

  test('ending selection leaves it to the lottery', () => {
    expect(run({ endSelection: {} }).groups.poor.firstChoice.scenario.mean).toBe(1);
    // At Y alone, d's luck beats c's score.
    const { poor } = run({ endSelection: { schools: 'fee == 0' } }).groups;
    expect([poor.winners.mean, poor.losers.mean]).toEqual([0.5, 0.5]);
  });

  test('schools grow, close and merge', () => {
    expect(intakes(run({ addSeats: [{ share: 0.5, schools: 'fee > 50' }] }))).toEqual({ X: 3, Y: 1, Z: 0 });
    expect(intakes(run({ addSeats: [{ school: 'Y', seats: 1 }] }))).toEqual({ X: 2, Y: 2, Z: 0 });
    const closed = run({ close: ['Y'] });
    expect([intakes(closed), closed.groups.poor.unplaced.scenario.mean]).toEqual([{ X: 2, Y: 0, Z: 1 }, 0.5]);
    expect(intakes(run({ merge: [{ school: 'Z', into: 'X' }] }))).toEqual({ X: 3, Y: 1, Z: 0 });
  });

  test('a school that closes loses its reserved and paid seats too', () => {
    for (const rules of [
      { reserves: [{ students: 'poor', seats: 1 }] },
      { mechanism: 'paid-seats-stable', paidSeats: { seats: 1, fees: [5] } },
    ])
      expect(intakes(run({ close: ['Y'], rules }))).toEqual({ X: 2, Y: 0, Z: 1 });
  });

  test('applicants come and go, and those who go neither win nor lose', () => {
    const more = run({ applicants: [{ students: 'poor == 0', change: 1 }] }).groups;
    expect([both(more.all.applicants), more.poor.unplaced.scenario.mean]).toEqual([[4, 6], 1]);
    const { all } = run({ applicants: [{ students: 'area == "N"', change: -1 }] }).groups;
    expect([both(all.applicants), all.winners.mean, all.losers.mean]).toEqual([[4, 2], 1, 0]);
  });

  test('top trading cycles can leave justified envy, which deferred acceptance does not', () => {
    const trade = marketFrom({
      schools: 'school,seats\nX,1\nY,1\nZ,1',
      choices: 'student,school,rank\na,Y,1\na,X,2\nb,X,1\nb,Y,2\nc,X,1\nc,Z,2',
      priorities: 'student,school,order\na,X,1\nc,X,2\nb,X,3\nb,Y,1\na,Y,2\nc,Z,1',
    });
    expect(both(simulate(trade, { rules: { mechanism: 'top-trading-cycles' } }).groups.all.envy)).toEqual([0, 1 / 3]);
  });

  test.each([
    [{ open: [{ school: 'W', like: 'X' }] }, 'needs a model'],
    [{ attributes: [{ attribute: 'fee', set: 0 }] }, 'needs a model'],
    [{ close: ['X'], seats: { X: 3 } }, 'also closes'],
    [{ addSeats: [{ seats: -2 }] }, '"Y" has 1 seats'],
    [{ close: ['Y'], merge: [{ school: 'Z', into: 'Y' }] }, 'does not stay open'],
  ])('%j is impossible, and says why', (scenario, why) => {
    expect(problemOf(() => run(scenario))).toMatchObject({
      code: 'impossible-scenario',
      cause: expect.stringContaining(why),
    });
  });
});

describe('with a model', async () => {
  const { study, files } = syntheticCity(5, 300);
  const market = marketOf({ ...study.data, students: { file: 'students.csv', columns: { lottery: null } } }, files);
  const fitted = await fit(market, { estimator: 'truth-telling', student: Object.keys(CITY_TASTES) });
  const setting = { fitted, draws: 10, groups: { poor: 'low_income == 1' } };

  test('more seats under deferred acceptance harm nobody', async () => {
    const exams = examMarket(2, 150);
    const placements = await fit(exams, { estimator: 'stability', student: Object.keys(EXAM_TASTES) });
    for (const { groups } of [
      simulate(market, { addSeats: [{ share: 0.2, schools: 'results > 60' }] }),
      simulate(market, { addSeats: [{ seats: 2 }] }, setting),
      simulate(exams, { addSeats: [{ seats: 3, schools: 'quality > 0.5' }] }, { fitted: placements }),
    ]) {
      expect(groups.all.losers).toEqual(ZERO);
      expect(groups.all.winners.low).toBeGreaterThan(0);
    }
  });

  test('a km less to every school is worth exactly a km, and a voucher helps its group alone', () => {
    const roomy = { ...market, schools: { ...market.schools, seats: market.schools.seats.map(() => 1000) } };
    const { groups } = simulate(roomy, { attributes: [{ attribute: 'distance', add: -1, students: 'poor' }] }, setting);
    expect([groups.poor.welfare.low, groups.poor.welfare.high]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
    expect(groups.all.winners.mean).toBeCloseTo(groups.poor.students / groups.all.students, 9);

    // Let distance stand in for a fee: money is then counted in its units, and the voucher costs 1 a student.
    const scenario = { attributes: [{ attribute: 'distance', add: -1, students: 'poor' }], welfareIn: 'money' };
    const priced = simulate(roomy, scenario, { ...setting, outcomes: { fee: 'distance' } });
    expect([priced.unit, priced.groups.poor.welfare.mean, priced.voucherCost.mean]).toEqual([
      'money',
      expect.closeTo(1, 9),
      expect.closeTo(groups.poor.students, 6),
    ]);
  });

  test('a new school draws from round its site', () => {
    const at = (lon) =>
      simulate(market, { open: [{ school: 'New', like: 'Elm Park', seats: 300, lat: 0, lon }] }, setting);
    expect(intakes(at(0)).New).toBeGreaterThan(10);
    expect(intakes(at(1)).New).toBe(0);
  });

  test('an attribute that the model does not value is refused', () => {
    const scenario = { attributes: [{ attribute: 'seats', add: 1 }] };
    expect(problemOf(() => simulate(market, scenario, setting)).cause).toContain('no term for "seats"');
  });

  test('each behaviour is stated, and families adapt by default', () => {
    const under = (changes) => simulate(market, { rules: { listLimit: 2 }, ...changes }, { ...setting, draws: 3 });
    const [adapted, unchanged, mixed] = [{}, { behaviour: 'unchanged' }, { sincere: 0.5 }].map(under);
    expect([adapted.behaviour, unchanged.behaviour]).toEqual(['adapted-lists', 'submitted-lists']);
    expect([codesOf(adapted), codesOf(unchanged)]).toEqual([
      ['no-outside-option', 'few-draws'],
      ['lists-not-adapted', 'no-outside-option', 'few-draws'],
    ]);
    expect(adapted.groups.all.unplaced.scenario.mean).toBeLessThan(unchanged.groups.all.unplaced.scenario.mean);
    expect(mixed.sincere.welfare.mean).toBeLessThan(mixed.strategic.welfare.mean);
  });

  test('school averages follow their intake, and stay put when nothing changes', () => {
    const peerEffects = [{ attribute: 'results', meanOf: 'score / 10' }];
    expect(simulate(market, { peerEffects }, setting).groups.all.welfare).toEqual(ZERO);
    const [fixed, following] = [{}, { peerEffects }].map((more) =>
      simulate(market, { prioritise: 'poor', ...more }, setting),
    );
    expect(following.peerEffects.settled).toBe(1);
    // Strong schools that take weaker pupils lose some of their appeal.
    expect(following.groups.poor.welfare.mean).not.toBe(fixed.groups.poor.welfare.mean);
  });

  test('an equilibrium that mostly does not settle gives no usable result', () => {
    const input = {
      market,
      seed: 1,
      ...setting,
      rules: { mechanism: 'deferred-acceptance' },
      scenario: { name: 'test', rules: { listLimit: 2 } },
    };
    const [simulation, totals] = [prepareSimulation(input), new Totals(2)];
    const figures = simulation.run(0);
    totals.add(figures);
    totals.add({ ...figures, equilibrium: figures.equilibrium.with(0, 0) });
    const result = resultOf(input, simulation, totals.summary());
    expect([result.converged, result.warnings[0].message]).toEqual([
      false,
      expect.stringContaining('did not settle in 50%'),
    ]);
  });
});

test('running totals give the percentiles of all the draws', () => {
  const values = Array.from({ length: 199 }, (_, at) => (at * 37) % 199);
  const totals = new Totals(values.length);
  for (const value of values) totals.add({ x: Float64Array.of(value) });
  const { mean, low, high } = totals.summary().figures.x;
  // 199 draws cut the line into 200 parts that are equally likely, and five lie beyond each end.
  expect([mean[0], low[0], high[0]]).toEqual([99, expect.closeTo(4, 9), expect.closeTo(194, 9)]);
});
