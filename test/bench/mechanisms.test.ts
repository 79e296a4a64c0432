import { admissionUnder } from '@shared/admission/admit';
import { MECHANISMS, runMechanism } from '@shared/admission/mechanisms/registry';
import { syntheticCountry } from '../support/country';
import { Random } from '@shared/numerics/random';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli';
import { measureStudy, medianMs } from '../support/measure';
import { marketOf } from '../support/studies';
import { range } from '../support/tiny-markets';
import { openWindow } from '../support/window';

const DEFERRED = { mechanism: 'deferred-acceptance' };
const country = syntheticCountry(500_000, 10_000);
const tenth = syntheticCountry(50_000, 1000);

function timeOf(market, rules, runs) {
  const admit = admissionUnder({ market, groups: {}, seed: 1 }, rules);
  return medianMs(() => admit({ lists: market.lists, draw: 0 }), runs);
}

test('deferred acceptance on 9,314 full lists of 117 in 30 ms', () => {
  const [students, schools] = [9314, 117];
  const random = new Random(1, 'bench');
  const [quality, ability] = [schools, students].map((count) => range(count).map(() => random.normal()));
  const lists = range(students).flatMap(() => {
    const utility = quality.map((mean) => mean + random.normal());
    return range(schools).sort((a, b) => utility[b] - utility[a]);
  });
  const round = {
    lists: { offsets: Int32Array.from(range(students + 1), (i) => i * schools), schools: Int32Array.from(lists) },
    seats: new Int32Array(schools).fill(80),
    priority: Float64Array.from(lists, (_, at) => ability[Math.floor(at / schools)] + random.normal()),
    lottery: Float64Array.from(ability, () => random.uniform()),
  };
  const ms = medianMs(() => runMechanism(round, DEFERRED), 21);
  console.log(`9,314 x 117: ${ms.toFixed(1)} ms`);
  expect(ms).toBeLessThan(30);
});

test('deferred acceptance on a country in 1 s, and at most 12 times a tenth of it', () => {
  const [small, large] = [tenth, country].map(({ study, files }) => marketOf(study.data, files));
  const [smallMs, largeMs] = [timeOf(small, DEFERRED, 21), timeOf(large, DEFERRED, 7)];
  console.log(
    `50,000: ${smallMs.toFixed(1)} ms; 500,000: ${largeMs.toFixed(0)} ms; ratio ${(largeMs / smallMs).toFixed(1)}`,
  );
  const others = [
    ...MECHANISMS.names.map((mechanism) => ({ mechanism })),
    { ...DEFERRED, reserves: [{ students: 'low_income', share: 0.3 }] },
  ];
  console.log(
    others
      .map((rules) => `${JSON.stringify(rules)}: ${timeOf(large, { bands: [2], ...rules }, 1).toFixed(0)} ms`)
      .join('\n'),
  );
  expect(largeMs).toBeLessThan(1000);
  expect(largeMs / smallMs).toBeLessThan(12);
});

test('a country from CSV to results and report in 30 s and 2 GB', async () => {
  const [small, large] = [await measureStudy(tenth), await measureStudy(country)];
  console.log(
    `50,000: ${small.seconds.toFixed(1)} s; 500,000: ${large.seconds.toFixed(1)} s, ${large.megabytes.toFixed(0)} MB`,
  );
  expect(large.results().replay).toMatchObject({ students: 500_000, blockingPairs: 0 });
  expect(large.seconds).toBeLessThan(30);
  expect(large.megabytes).toBeLessThan(2048);
  expect(large.seconds / small.seconds).toBeLessThan(12);
});

test('the window stays responsive with a country loaded', async () => {
  const app = await openWindow();
  const { page } = app;
  const folder = scratch();
  for (const [name, text] of Object.entries(country.files)) writeFileSync(join(folder, name), text);
  await app.button('Create project').click();
  await page.locator('input[type=file]').setInputFiles(Object.keys(country.files).map((name) => join(folder, name)));
  await expect
    .poll(() => page.getByRole('combobox', { name: 'This file holds' }).count(), { timeout: 120_000 })
    .toBe(4);
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');
  await app.goTo('Rules');
  await page.evaluate(() => {
    window.longest = 0;
    const note = (list) =>
      (window.longest = Math.max(window.longest, ...list.getEntries().map(({ duration }) => duration)));
    new PerformanceObserver(note).observe({ type: 'longtask' });
  });
  await app.pick(/^Deferred acceptance/);
  await app.shows('of 500,000 students get a school');
  await page.getByRole('tab', { name: 'Schools' }).click();
  await app.shows('Seats and cutoffs');
  await page.getByRole('tab', { name: 'Students' }).click();
  await app.shows('500,000 rows');
  const started = performance.now();
  await page.getByLabel('Search Placements').fill('S499999');
  await page.getByRole('cell', { name: 'S499999', exact: true }).waitFor();
  const [search, longest] = [performance.now() - started, await page.evaluate(() => window.longest)];
  console.log(`Finding a student: ${search.toFixed(0)} ms; the window's longest pause: ${longest.toFixed(0)} ms`);
  expect(Math.max(search, longest)).toBeLessThan(1000);
  await app.quit();
});
