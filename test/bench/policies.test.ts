import { districtExample, SIX_SCHOOL_TASTES } from '@shared/examples/six-schools';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { districtEquilibrium, playDistrict } from '../oracles/six-schools';
import { runStudy, scratch } from '../support/cli';
import { largeCity } from '../support/large-city';
import { measureStudy } from '../support/measure';
import { startSession } from '../support/session';
import { describeWithData, magallanesStudy } from '../support/shared-data';
import { openWindow } from '../support/window';

/** The seconds that each scenario takes in the app, with its model already estimated. */
async function timeScenarios({ study, files }, scenarios) {
  const { folder, status } = await runStudy({ study, files }, ['--project', 'p.seatwise', '--report', 'html']);
  expect(status).toBe(0);
  const { call, settled } = startSession();
  await call('projects.open', { path: join(folder, 'p.seatwise') });
  await call('study.update', { scenarios });
  const seconds = [];
  for (const { name } of scenarios) {
    const started = performance.now();
    await call('results.run', { kind: 'scenario', name });
    await settled();
    seconds.push((performance.now() - started) / 1000);
    expect((await call('results.get', { kind: 'scenario', name })).result.converged).not.toBe(false);
  }
  return seconds;
}

test.each(['truth-telling', 'stability'])('200 draws of %s on 10,000 x 100 take 20 s', async (estimator) => {
  const { study, files } = largeCity(10_000, 100);
  const models = [{ name: 'model', estimator, student: ['distance', 'quality'] }];
  const [seconds] = await timeScenarios({ study: { ...study, models }, files }, [
    { name: 'Poor first', model: 'model', prioritise: 'poor' },
  ]);
  console.log(`${estimator}: ${seconds.toFixed(1)} s`);
  expect(seconds).toBeLessThan(20);
});

test('an equilibrium on 1,000 x 6 takes 0.3 s a draw', async () => {
  const frictions = { listLimit: 4 };
  const { beliefs } = districtEquilibrium(1000, frictions, 32);
  const { study, files } = districtExample(playDistrict(1000, 1, { beliefs, frictions }), 4);
  const models = [{ name: 'model', estimator: 'stability', student: Object.keys(SIX_SCHOOL_TASTES) }];
  const changes = [
    { rules: { listLimit: 2 } },
    { applicationCost: 0.05 },
    { rules: { mechanism: 'immediate-acceptance' } },
    { rules: { listLimit: 2, reserves: [{ students: 'Lower ability', share: 0.3 }] } },
  ];
  const scenarios = changes.map((change) => ({ name: JSON.stringify(change), model: 'model', draws: 100, ...change }));
  const seconds = await timeScenarios({ study: { ...study, models, scenarios: [] }, files }, scenarios);
  console.log(scenarios.map(({ name }, at) => `${name}: ${(seconds[at] / 100).toFixed(3)} s a draw`).join('\n'));
  expect(Math.max(...seconds) / 100).toBeLessThan(0.3);
});

test('memory does not grow with the number of draws', async () => {
  const { study, files } = largeCity(1000, 100);
  const peaks = [];
  for (const draws of [1000, 10_000]) {
    const scenarios = [{ name: 'Lottery', endSelection: {}, draws }];
    const { status, megabytes } = await measureStudy({ study: { ...study, scenarios }, files }, ['--report', 'html']);
    expect(status).toBe(0);
    peaks.push(Math.round(megabytes));
  }
  console.log(`Peak MB at 1,000 and 10,000 draws: ${peaks}`);
  // Keeping the draws would take another 200 MB.
  expect(peaks[1] - peaks[0]).toBeLessThan(60);
});

describeWithData('Magallanes', () => {
  test('with no model, a lever moves the charts within 200 ms', async () => {
    const home = scratch();
    const scenarios = [{ name: 'Reserve', rules: { reserves: [{ students: 'disadvantaged', share: 0.5 }] } }];
    await runStudy({ study: { ...magallanesStudy(), models: [], scenarios } }, [
      '--project',
      join(home, 'Magallanes.seatwise'),
      '--report',
      'html',
    ]);
    const app = await openWindow(home);
    await app.page.getByRole('button', { name: /^Magallanes/ }).click();
    await app.goTo('Policies');
    const chart = app.page.getByRole('img', { name: 'Who gains and who loses' });
    await chart.locator('svg').waitFor();
    const times = [];
    for (let step = 0; step < 12; step++) {
      const field = await app.page.getByRole('spinbutton', { name: 'Reserve' }).elementHandle();
      const moved = (box, input) =>
        new Promise((resolve) => {
          const started = performance.now();
          new globalThis.MutationObserver(() => resolve(performance.now() - started)).observe(box, {
            subtree: true,
            attributes: true,
            childList: true,
          });
          input.dispatchEvent(
            new globalThis.KeyboardEvent('keydown', { key: 'ArrowUp', code: 'ArrowUp', bubbles: true }),
          );
        });
      times.push(Math.round(await chart.evaluate(moved, field)));
      await app.shows(`reserve of ${51 + step}% of seats for disadvantaged, filled before the open seats. Families`);
      await app.statusIs('Policies', 'Done');
      await app.page.waitForTimeout(300);
    }
    console.log(`From key to chart, ms: ${times}`);
    expect(times.toSorted((a, b) => a - b)[6]).toBeLessThan(200);
    await app.quit();
  });
});
