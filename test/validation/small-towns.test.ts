import { expect, test } from 'vitest';
import { townCase } from '../support/ordinary-town';
import { fit, marketFrom, simulate } from '../support/studies';

const SHAPES = [
  {},
  { elsewhere: -20 },
  { elsewhere: 2 },
  { skip: 0.5, pad: 0.3, room: 0.7, today: { limit: 2 } },
  { ties: 'lottery', skip: 1, today: { limit: 1 } },
  { today: { radius: 1.5 } },
  { lists: false },
  { lists: false, room: 0.6, elsewhere: -20 },
];

test('however small the town, recommended gives a model that a scenario can use', async () => {
  const failures = [];
  for (const [pupils, schools] of [
    [12, 2],
    [30, 4],
    [80, 8],
    [220, 3],
    [260, 15],
  ]) {
    for (const shape of SHAPES) {
      for (const student of [['school', 'distance'], ['distance']]) {
        const { tables, study } = townCase({ pupils, schools, ...shape }, { student });
        const market = marketFrom(tables);
        try {
          const { result, state, model } = await fit(market, study.models[0], 1, study.rules);
          const setting = { draws: 3, rules: study.rules, groups: study.groups, fitted: { model, state } };
          const { winners } = simulate(market, { model: 'model', prioritise: 'poor' }, setting).groups.all;
          if (!result.converged || !Number.isFinite(winners.mean)) throw new Error(result.verdict);
        } catch (error) {
          // With two schools, it can happen that no family had a choice at all. That is refused, and rightly.
          if (schools === 2 && error.message.startsWith('No student chose')) continue;
          failures.push(`${JSON.stringify({ pupils, schools, student, ...shape })}: ${error.message}`);
        }
      }
    }
  }
  expect(failures).toEqual([]);
});
