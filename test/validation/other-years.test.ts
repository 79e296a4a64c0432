import { expect, test } from 'vitest';
import { changingTown, HOMES_SHIFT, menuChange } from '../support/changing-town';
import { runStudy } from '../support/cli';
import { sanFranciscoYears } from '../support/san-francisco';
import { describeWithData } from '../support/shared-data';

const sum = (values) => values.reduce((a, b) => a + b, 0);

async function resultsOf(example) {
  const run = await runStudy(example, ['--report', 'html']);
  expect(run.status, run.stderr).toBe(0);
  return run.results();
}

function summarise(label, backtests, measure = 'firstChoices') {
  const [model, naive] = ['model', 'naive'].map(
    (side) => sum(backtests.map(({ error }) => error[measure][side])) / backtests.length,
  );
  const coverage = sum(backtests.map((one) => one.coverage[measure].model)) / backtests.length;
  const each = backtests.map(({ error }) => (error[measure].model / error[measure].naive).toFixed(2));
  const counts = backtests.flatMap(({ schools }) => schools.map((one) => one.firstChoices.actual));
  if (measure === 'firstChoices')
    console.log(
      `${label}: counting noise alone would miss by ${(sum(counts.map((count) => Math.sqrt((2 * count) / Math.PI))) / counts.length).toFixed(1)}`,
    );
  console.log(
    `${label}, ${measure}: ${model.toFixed(1)} against ${naive.toFixed(1)}, ratio ${(model / naive).toFixed(2)} (${each.join(', ')}), coverage ${coverage.toFixed(2)}`,
  );
  return { ratio: model / naive, coverage };
}

test('first choices miss by at most 0.7 times the naive forecast where homes shift or schools change', async () => {
  const towns = [{}, { shocks: 'normal' }, { bilingual: 4 }, { skip: 0.3, pad: 0.3, limit: 4 }];
  const all = [];
  for (const [at, settings] of towns.entries()) {
    const city = changingTown({ seed: at + 1, pupils: 2000, schools: 20, ...settings });
    const changed = menuChange(city);
    const later = {
      homes: city.round(1, HOMES_SHIFT),
      closure: city.round(2, { policy: { shut: changed.policy.shut } }),
      'closure and opening': city.round(3, changed),
    };
    all.push(...(await resultsOf(city.backtesting(later, 100))).backtests);
  }
  for (const [name, own] of Map.groupBy(all, (one) => one.name)) {
    const { ratio, coverage } = summarise(name, own);
    summarise(name, own, 'intake');
    // Missed where the schools change, as docs/forecasts.md reports.
    expect.soft(ratio, name).toBeLessThanOrEqual(0.7);
    expect.soft(coverage, name).toBeGreaterThanOrEqual(0.9);
  }
});

describeWithData('San Francisco', () => {
  test('on a half, first choices miss by at most 1.1 times the naive forecast', async () => {
    const all = [];
    for (const seed of [1, 2, 3, 4]) {
      const { study, files } = sanFranciscoYears();
      all.push(...(await resultsOf({ files, study: { ...study, seed, forecasts: [] } })).backtests);
    }
    summarise('A half', all);
    for (const { error } of all) expect(error.firstChoices.model).toBeLessThanOrEqual(1.1 * error.firstChoices.naive);
  });
});
