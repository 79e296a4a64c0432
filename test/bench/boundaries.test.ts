import { expect, test } from 'vitest';
import { runStudy } from '../support/cli';
import { zonedTown } from '../support/zoned-town';

test('300 areas and 50 schools: boundaries are proposed and simulated within 60 s', async () => {
  const town = zonedTown({ columns: 20, rows: 15, schools: 50, pupils: 10_000 });
  const started = performance.now();
  const run = await runStudy({ ...town, study: { ...town.study, proposals: [{ name: 'Map', group: 'poor' }] } }, [
    '--report',
    'html',
  ]);
  const seconds = (performance.now() - started) / 1000;
  expect(run.status, run.stderr).toBe(0);
  const [{ today, plans }] = run.results().proposals;
  console.log(
    seconds,
    today,
    plans.map((plan) => ({ ...plan, redraw: undefined, simulated: undefined })),
  );
  expect(seconds).toBeLessThan(60);
});
