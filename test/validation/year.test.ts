import { heldOutCheck } from '@shared/analyses/offers/held-out';
import { assessTakeUp } from '@shared/analyses/offers/take-up';
import { firstOffers, waitingLists } from '@shared/analyses/offers/waiting-lists';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { answersIn } from '@shared/policy/take-up/observed';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { replayOf } from '../support/rounds';
import { dataPath, describeWithData } from '../support/shared-data';
import { marketOf } from '../support/studies';
import { range } from '../support/tiny-markets';
import { answeredTown, exactBest, searched, zonedTown } from '../support/zoned-town';

test('on 40 small towns, the search for boundaries against the exact optimum', () => {
  const gaps = range(40).flatMap((at) => {
    const town = zonedTown({ columns: 5, rows: 4, schools: 3 + (at % 2), pupils: 400, seed: 100 + at });
    const exact = exactBest(town, 90);
    const best = exact.best();
    return searched(town, 90).map((map, aim) => {
      expect(exact.allowed(map)).toBe(true);
      const possible = exact.today[aim] - best[aim];
      return possible > 1e-9 ? (exact.figures(map)[aim] - best[aim]) / possible : 0;
    });
  });
  const found = gaps.filter((gap) => gap < 1e-6).length;
  console.log(`The optimum in ${found} of ${gaps.length}. The worst miss left ${Math.max(...gaps)} of the gain.`);
  expect(found / gaps.length).toBeGreaterThanOrEqual(0.95);
});

test('safe offers overfill about as often as the chosen risk, where the true chances are known', () => {
  const risks = range(40).flatMap((at) => {
    const town = answeredTown({ pupils: 1500, schools: 20, columns: 8, rows: 6, seed: 200 + at }, at);
    const [market, rules] = [town.market(), { mechanism: 'deferred-acceptance', lotteryNumbers: 'by-id' }];
    const setting = { market, groups: {}, seed: 1 };
    const { schools } = assessTakeUp(market, {
      ...setting,
      rules,
      spec: { enrolled: 'enrolled', by: ['poor'] },
      risk: 0.05,
    });
    const { offers, round } = firstOffers(setting, rules);
    const waiting = waitingLists(round, rules, offers);
    return schools.flatMap(({ school, seats, safe }, index) => {
      if (safe.exhausted) return [];
      const queue = [...range(offers.length).filter((student) => offers[student] === index), ...waiting[index]];
      const chances = queue.slice(0, safe.offers).map((student) => 1 - town.declines(student, school));
      const random = new Random(at, 'next year', index);
      return mean(range(1000).map(() => Number(chances.filter((chance) => random.uniform() < chance).length > seats)));
    });
  });
  console.log(`At a risk of 5%, ${risks.length} schools overfill ${100 * mean(risks)}% of the time.`);
  expect(mean(risks)).toBeGreaterThan(0.025);
  expect(mean(risks)).toBeLessThan(0.06);
});

describeWithData('San Francisco', () => {
  const file = (name) => dataPath('san-francisco', name);
  const data = {
    students: file('pupils.csv'),
    schools: file('schools.csv'),
    choices: file('lists.csv'),
    areas: file('areas.csv'),
  };
  const rules = {
    mechanism: 'deferred-acceptance',
    lotteryNumbers: 'by-id',
    priorities: [{ criteria: [{ by: 'ctip1' }] }],
  };

  test('who declines, on ten held-out halves', () => {
    const [market, spec] = [marketOf(data), { enrolled: 'enrolled', by: ['ethnicity', 'ctip1'] }];
    const checks = range(10).map((seed) => heldOutCheck(market, spec, answersIn(market, spec), seed + 1));
    const means = (key) => ['model', 'flat'].map((by) => mean(checks.map((one) => one[key][by])));
    console.log({ logLoss: means('logLoss'), accepted: means('accepted'), lost: means('lost') });
    for (const { gain } of checks) expect(gain.low).toBeGreaterThan(0);
  });

  test('reversing the rows of the pupils changes no placement', () => {
    const [header, ...rows] = readFileSync(data.students, 'utf8').trim().split('\n');
    const reversed = marketOf({ ...data, students: 'p.csv' }, { 'p.csv': [header, ...rows.toReversed()].join('\n') });
    expect(replayOf(reversed, rules).schoolOf).toEqual(replayOf(marketOf(data), rules).schoolOf);
  });
});
