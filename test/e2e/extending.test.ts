import { syntheticCity } from '@shared/examples/city';
import { parseStudy } from '@shared/study/study';
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratch } from '../support/cli';
import { ROOT } from '../support/shared-data';
import { problemOf } from '../support/studies';
import { openWindow } from '../support/window';

const COPY = join(ROOT, 'test-output/with-toys');
const CLI = join(COPY, 'out/main/cli.js');

beforeAll(() => {
  const build = [
    join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js'),
    'build',
    '--config',
    'test/support/toys.config.ts',
  ];
  // Vitest's own setting would make a development build.
  const { status, stderr } = spawnSync(process.execPath, build, {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: undefined },
  });
  expect(status, String(stderr)).toBe(0);
  copyFileSync(join(ROOT, 'package.json'), join(COPY, 'package.json'));
});

test('a model, a mechanism, a lever and a measure from outside the source reach the study, the report and the window', async () => {
  const city = syntheticCity(1, 200);
  const study = {
    ...city.study,
    rules: { mechanism: 'lowest-first' },
    models: [{ name: 'Near', estimator: 'nearest', student: ['distance'], furthest: 99 }],
    scenarios: [
      { name: 'Room for all', model: 'Near', draws: 2, multiplySeats: 50 },
      { name: 'Usual rules', rules: { mechanism: 'deferred-acceptance' } },
    ],
  };
  expect(problemOf(() => parseStudy(study)).code).toBe('unknown-key');

  const folder = scratch({ ...city.files, 'study.json': JSON.stringify(study) });
  const args = [CLI, 'run', 'study.json', '--out', 'out', '--report', 'html', '--project', 'toys.seatwise'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder });
  expect(status, String(stderr)).toBe(0);
  const { replay, models, scenarios } = JSON.parse(readFileSync(join(folder, 'out/results.json'), 'utf8'));
  const [roomy, usual] = scenarios.map(({ groups }) => groups.all);
  expect(models[0].furthest).toBe(99);
  expect([roomy.firstChoice.scenario.mean, roomy.secondChoice.scenario.mean]).toEqual([1, 0]);
  expect(usual.secondChoice.today.mean).toBe(replay.byChoice[1] / 200);
  expect(usual.winners.mean).toBeGreaterThan(0.1);
  const page = readFileSync(join(folder, 'out/report.html'), 'utf8');
  for (const text of [
    'Only distance matters.',
    'No family goes beyond 99 km.',
    'Schools take those whom they rank lowest.',
    'every school has 50 times its seats',
    'Toy: second choice',
  ])
    expect(page).toContain(text);

  const app = await openWindow(folder, { command: [process.execPath, CLI], args: [join(folder, 'toys.seatwise')] });
  const isPicked = (name) => expect.poll(() => app.page.getByRole('radio', { name }).isChecked()).toBe(true);
  await app.goTo('Rules');
  await isPicked(/^Toy: lowest priority first/);
  await app.goTo('Preferences');
  await isPicked(/^Toy: nearest first/);
  await app.page.getByLabel('Longest journey, km').fill('3');
  await app.button('Estimate').click();
  await app.shows('No family goes beyond 3 km.');
  await app.goTo('Policies');
  await app.button('Usual rules').click();
  await app.choose('Add a change', 'Toy: multiply seats');
  await app.page.getByRole('dialog').getByLabel('Times').fill('2');
  await app.button('Save change').click();
  await app.shows('Every school has 2 times its seats');
  await app.goTo('Compare');
  await app.page.getByRole('tab', { name: /Trade-offs/ }).click();
  await app.button('Place more seats').click();
  await app.choose('To improve', 'Toy: second choice', app.page.getByRole('dialog'));
  await app.quit();
});
