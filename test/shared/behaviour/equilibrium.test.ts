import { runMechanism } from '@shared/admission/mechanisms/registry';
import { kindsOf } from '@shared/behaviour/equilibrium/cutoffs';
import { handicapsOf, honestPlans } from '@shared/behaviour/equilibrium/game';
import { Markets, resample } from '@shared/behaviour/equilibrium/markets';
import { settle, TOLERANCE } from '@shared/behaviour/equilibrium/settle';
import { play } from '@shared/behaviour/play';
import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { regimeOf } from '@shared/policy/regime';
import { expect, test } from 'vitest';
import { marketFrom } from '../../support/studies';

const [COUNT, SEATS] = [90, [12, 18, 24, 50]];
const random = new Random(1, 'equilibrium test');
const families = Array.from({ length: COUNT }, (_, id) => ({
  id,
  utility: SEATS.map((_, s) => 5 - s + 2 * random.uniform()),
  near: random.integer(8),
  poor: id % 3 === 0,
}));
const ranked = ({ utility }) => [...utility.keys()].sort((a, b) => utility[b] - utility[a]);
const market = marketFrom({
  students: csvOf(
    ['student', 'poor'],
    families.map(({ id, poor }) => [id, Number(poor)]),
  ),
  schools: csvOf(
    ['school', 'seats'],
    SEATS.map((seats, s) => [s, seats]),
  ),
  choices: csvOf(
    ['student', 'school', 'rank'],
    families.flatMap((one) => ranked(one).map((s, at) => [one.id, s, at + 1])),
  ),
  priorities: csvOf(
    ['student', 'school', 'priority'],
    families.flatMap(({ id, near }) => SEATS.map((_, s) => [id, s, Number(near === s)])),
  ),
});
const value = (student, school) => families[student].utility[school] ?? 0;

function played(rules, scenario = {}, conduct = { behaviour: 'adapt' }) {
  const regime = regimeOf({ market, groups: {}, seed: 1 }, rules, { name: 'test', ...scenario });
  return play(regime, { unit: 'km', outsideOption: true }, conduct, {
    index: 0,
    seed: 1,
    utilities: { lists: market.lists, value },
  });
}

function listsIn({ submitted: { lists }, regime }) {
  return families.map(({ id }) =>
    [...lists.schools.subarray(lists.offsets[id], lists.offsets[id + 1])].slice(0, regime.rules.listLimit ?? 4),
  );
}

function everyList(length, start = []) {
  const longer = SEATS.flatMap((_, s) =>
    start.length < length && !start.includes(s) ? everyList(length, [...start, s]) : [],
  );
  return start.length > 0 ? [start, ...longer] : longer;
}

/**
 * What some families could gain, as a share of their favourite's worth. Each tries every list in the real mechanism,
 * against fresh rivals, and at evenly spaced lottery numbers. It uses none of the search's cutoffs or markets.
 */
function regrets(outcome, cost = 0) {
  const { rules } = outcome.regime;
  const lists = listsIn(outcome);
  const stream = new Random(2, 'deviations');
  const rounds = Array.from({ length: 160 }, (_, k) => ({
    rivals: families.map(() => families[stream.integer(COUNT)]),
    lottery: Float64Array.from([(k + 0.5) / 160, ...families.map(() => stream.uniform())]),
  }));
  const prepared = rounds.map(({ rivals, lottery }) => {
    const rows = rivals.map(({ id, near }) => lists[id].map((school) => [school, Number(near === school)]));
    const ends = rows.map((_, at) => rows.slice(0, at + 1).flat().length);
    return {
      lottery,
      ends,
      schools: rows.flat().map(([school]) => school),
      priority: rows.flat().map(([, level]) => level),
    };
  });
  const worth = ({ id, near }, list) =>
    prepared.reduce(
      (sum, { lottery, ends, schools, priority }) => {
        const round = {
          lists: {
            offsets: new Int32Array([0, list.length].concat(ends.map((end) => end + list.length))),
            schools: new Int32Array(list.concat(schools)),
          },
          priority: new Float64Array(list.map((school) => Number(near === school)).concat(priority)),
          seats: new Int32Array(SEATS),
          lottery,
        };
        return sum + value(id, runMechanism(round, rules).school[0]) / prepared.length;
      },
      -cost * (list.length - 1),
    );
  return families.slice(0, 10).map((one) => {
    const best = Math.max(...everyList(rules.listLimit).map((list) => worth(one, list)));
    return (best - worth(one, lists[one.id])) / Math.max(...one.utility);
  });
}

test.each([
  [{ mechanism: 'immediate-acceptance', listLimit: 2 }, 0],
  [{ mechanism: 'deferred-acceptance', listLimit: 2 }, 0],
  [{ mechanism: 'deferred-acceptance', listLimit: 2 }, 0.5],
])('under %j at a cost of %d, nobody gains by deviating once lists have settled', (rules, applicationCost) => {
  const settled = played(rules, { applicationCost });
  expect(settled.settlement.settled).toBe(true);
  // Beliefs from 32 markets, and this check's 160 rounds, each put an error of about 0.015 on a gain.
  expect(Math.max(...regrets(settled, applicationCost))).toBeLessThan(TOLERANCE + 0.05);
});

test('the same check finds gains where families stay honest', () => {
  const honest = played({ mechanism: 'immediate-acceptance', listLimit: 2 }, {}, { behaviour: 'truthful' });
  expect(Math.max(...regrets(honest))).toBeGreaterThan(0.2);
});

test('where honesty is safe there is no search, and sincere families stay honest where it is not', () => {
  expect(played({ mechanism: 'deferred-acceptance' }).settlement).toBeUndefined();
  const honestShare = (sincere) =>
    listsIn(played({ mechanism: 'immediate-acceptance' }, {}, { behaviour: 'adapt', sincere })).filter(
      (list, id) => list.join() === ranked(families[id]).join(),
    ).length / COUNT;
  expect(honestShare(1)).toBe(1);
  expect(honestShare(0)).toBeLessThan(honestShare(0.7));
});

function gameUnder(rules) {
  const round = played(rules, { prioritise: 'poor' }, { behaviour: 'truthful' }).honestRound;
  const values = Float64Array.from(round.lists.schools, (school, at) => value(at >> 2, school));
  return { rules, round, value: values, lastResort: () => 0, cost: 0 };
}

test.each([
  { mechanism: 'immediate-acceptance' },
  { mechanism: 'new-haven', lottery: 'per-school' },
  { mechanism: 'parallel', bands: [2], listLimit: 3 },
  { mechanism: 'serial-dictatorship', orderBy: 'poor' },
])('the quick way of clearing a market agrees with the mechanism under %j', (rules) => {
  const game = gameUnder(rules);
  const samples = resample(game, 3, (at) => new Random(1, 'samples', at));
  const [quick, general] = [undefined, false].map((plain) => {
    const markets = new Markets(game, kindsOf(game.round), handicapsOf(rules, game.round), samples, plain);
    return samples.map((sample) => markets.clear(sample, honestPlans(game.round.lists, rules.listLimit)));
  });
  expect(quick).toEqual(general);
});

test('a search that runs out of rounds says that it did not settle', () => {
  const game = gameUnder({ mechanism: 'immediate-acceptance' });
  expect([1, undefined].map((most) => settle(game, honestPlans(game.round.lists), 1, 0, most).settled)).toEqual([
    false,
    true,
  ]);
});

test('lists settle among many tiny schools, where a family meets its own copies in the resampled markets', () => {
  const stream = new Random(1, 'tiny schools');
  const choices = Array.from({ length: 400 }, (_, id) =>
    [0, 1, 2].map((at) => [id, 4 * (id % 30) + ((at + (id % 7 === 0)) % 4), at + 1, stream.uniform()]),
  ).flat();
  const tiny = marketFrom({
    schools: csvOf(
      ['school', 'seats'],
      Array.from({ length: 120 }, (_, school) => [school, 3]),
    ),
    choices: csvOf(['student', 'school', 'rank', 'luck'], choices),
    priorities: csvOf(['student', 'school', 'place', 'priority'], choices),
  });
  const worth = (student, school) => {
    const own = [...tiny.lists.schools.subarray(3 * student, 3 * student + 3)];
    return own.includes(school) ? 3 - own.indexOf(school) * (0.2 + (student % 9) / 10) : 0;
  };
  const regime = regimeOf({ market: tiny, groups: {}, seed: 1 }, { mechanism: 'immediate-acceptance' });
  const draw = { index: 0, seed: 1, utilities: { lists: tiny.lists, value: worth } };
  const [source, conduct] = [{ unit: 'km', outsideOption: true }, { behaviour: 'adapt' }];
  const today = play(regime, source, conduct, draw);
  expect(today.settlement.settled).toBe(true);
  // A scenario that changes nothing finds them settled too.
  expect(play(regime, source, conduct, draw, today).submitted.lists).toEqual(today.submitted.lists);
});
