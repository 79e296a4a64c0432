import { verdictOn } from '@shared/analyses/exploration/robustness';
import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { csvOf } from '@shared/examples/example';
import { parseStudy } from '@shared/study/study';
import { expect, test } from 'vitest';
import { pdfText, runStudy } from '../../support/cli';
import { marketOf, problemOf, simulate } from '../../support/studies';

const box = (name, west, east) => ({
  type: 'Feature',
  properties: { name },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [west, -1],
        [east, -1],
        [east, 1],
        [west, 1],
        [west, -1],
      ],
    ],
  },
});
const city = syntheticCity(2, 400);
const files = {
  ...city.files,
  'areas.json': JSON.stringify({ features: [box('West', -1, 0.000001), box('East', 0.000001, 1)] }),
};
const poor = { measure: 'firstChoice', group: 'Low income' };
const reserve = (share) => ({ rules: { reserves: [{ students: 'Low income', share }] } });
const range = { scenario: 'Reserve', vary: 'rules.reserves[0].share', from: 0, to: 1 };
const study = {
  ...city.study,
  models: [
    { name: 'Full', estimator: 'truth-telling', student: Object.keys(CITY_TASTES) },
    { name: 'Plain', estimator: 'truth-telling', student: ['distance'] },
  ],
  outcomes: { geojson: { file: 'areas.json' } },
  scenarios: [
    { name: 'Too many', rules: { reserves: ['Low income', 'Others'].map((students) => ({ students, share: 0.7 })) } },
    { name: 'Reserve', ...reserve(0.3) },
    { name: 'Unvalued', model: 'Plain', attributes: [{ attribute: 'arts', set: 1 }] },
    {
      name: 'Boston',
      model: 'Full',
      draws: 6,
      rules: { mechanism: 'immediate-acceptance' },
      applicants: [{ change: 0.1 }],
    },
  ],
  explorations: [
    { name: 'Sweep', kind: 'sweep', ...range, points: 3, outcomes: [poor, { measure: 'losers' }] },
    { name: 'Goal', kind: 'goal', ...range, outcome: poor, above: 0.7 },
    { name: 'Seats', kind: 'seats', scenario: 'Reserve', seats: 20 },
    { name: 'Robust', kind: 'robustness', scenario: 'Reserve', draws: 10 },
  ],
};

test('a study of scenarios and explorations finishes what is possible, the same on any number of workers', async () => {
  const [one, three] = await Promise.all(
    ['1', '3'].map((workers) => runStudy({ study, files }, ['--workers', workers])),
  );
  expect([one.status, one.stderr]).toEqual([0, expect.stringContaining('"Too many" has no result')]);
  const { scenarios, failed, explorations } = one.results();
  expect(three.results()).toEqual(one.results());
  expect([scenarios, failed].map((list) => list.map(({ name }) => name))).toEqual([
    ['Reserve', 'Boston'],
    ['Too many', 'Unvalued'],
  ]);
  expect(scenarios[1].behaviour).toBe('adapted-lists');
  const market = marketOf(study.data, files);
  const west = market.students.coordinates.lon.values.filter((lon) => lon < 0).length;
  expect(scenarios[0].areas.map(({ area, students }) => [area, students])).toEqual([
    ['West', west],
    ['East', 400 - west],
  ]);

  // Each answer is checked against scenarios run one at a time.
  const alone = (scenario) => simulate(market, scenario, { groups: study.groups, draws: 1 }).groups;
  const firstChoices = Array.from(
    { length: 101 },
    (_, at) => alone(reserve(at / 100))['Low income'].firstChoice.scenario.mean,
  );
  const [sweep, goal, seats, robust] = explorations;
  expect(sweep.points.map(({ value, figures }) => [value, figures[0].mean])).toEqual(
    [0, 50, 100].map((at) => [at / 100, firstChoices[at]]),
  );
  expect(goal.onAverage).toBe(firstChoices.findIndex((share) => share > 0.7) / 100);
  expect(goal.points.length).toBeLessThan(20);
  const gainWith = (addSeats) => alone({ ...reserve(0.3), addSeats }).all.welfare.mean;
  expect(seats.allocation.reduce((sum, own) => sum + own.seats, 0)).toBe(20);
  expect(seats.best.figures[0].mean).toBe(gainWith(seats.allocation));
  expect(seats.best.figures[0].mean).toBeGreaterThan(
    Math.max(...market.schools.ids.map((school) => gainWith([{ school, seats: 20 }]))),
  );
  expect(robust.conclusions.find(({ measure, group }) => measure === 'welfare' && group === 'Low income').verdict).toBe(
    'rises',
  );

  const report = await pdfText(one.output('report.pdf'));
  for (const text of [
    'The smallest setting of “Reserve”',
    'The best use found for 20 more seats',
    'adapt their lists',
    'no term for "arts"',
    'Winners and losers by area',
  ])
    expect(report).toContain(text);
});

test('a report hides the gains of a few pupils, and enough else to cover them', async () => {
  // Seven of the 40 poor pupils win a place, and with 13 rich ones, 20 in all.
  const ids = Array.from({ length: 200 }, (_, id) => id);
  const data = {
    'students.csv': csvOf(
      ['student', 'poor', 'lottery'],
      ids.map((id) => [id, Number(id >= 113 && id < 153), id + 1]),
    ),
    'schools.csv': 'school,seats\nX,100',
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      ids.map((id) => [id, 'X', 1]),
    ),
  };
  const plan = {
    data: { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv' },
    rules: { mechanism: 'deferred-acceptance' },
    groups: { Poor: 'poor == 1', Rich: 'poor == 0' },
    scenarios: [{ name: 'Grow', seats: { X: 120 } }],
  };
  const run = await runStudy({ study: plan, files: data }, ['--report', 'html']);
  expect(run.results().scenarios[0].groups.Poor.winners.mean).toBe(0.175);
  const text = String(run.output('report.html'))
    .replace(/<style.*?<\/style>/gs, '')
    .replace(/<[^>]*>/g, ' ');
  expect(text).toContain('10.0% get a school that they prefer');
  // 7 of 40, 13 of 160, 7 of the intake of 120, and the mean gains.
  expect(text.match(/17\.5|\b8\.1%|\b5\.8%|0\.175|0\.081/g)).toBeNull();
});

test('an exploration of a number that is not there is bad input', async () => {
  const explorations = [{ ...study.explorations[0], vary: 'rules.reserves[0].shares' }];
  const run = await runStudy({ study: { ...study, explorations }, files });
  expect([run.status, run.stderr]).toEqual([
    2,
    expect.stringMatching(/explorations\[0\].*Did you mean "rules.reserves\[0\].share"/),
  ]);
  expect(problemOf(() => parseStudy({ ...study, scenarios: [] })).cause).toContain('no scenario named "Reserve"');
});

test.each([
  [
    'reversed',
    [
      [1, 2],
      [-2, -1],
    ],
  ],
  [
    'differs',
    [
      [1, 2],
      [-2, 1],
    ],
  ],
  [
    'unclear',
    [
      [1, 2],
      [-1, 2],
    ],
  ],
  [
    'falls',
    [
      [-3, -2],
      [-2, -1],
    ],
  ],
])('a conclusion is %s when models give %j', (verdict, ends) => {
  expect(verdictOn(ends.map(([low, high]) => ({ low, high, mean: (low + high) / 2 })))).toBe(verdict);
});
