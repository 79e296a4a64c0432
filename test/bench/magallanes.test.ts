import { expect, test } from 'vitest';
import { measureStudy } from '../support/measure';
import { describeWithData, magallanesStudy } from '../support/shared-data';

describeWithData('the Magallanes study', () => {
  test('from CSV to PDF in 10 s and 500 MB', async () => {
    const { status, seconds, megabytes } = await measureStudy({ study: magallanesStudy() });
    console.log(`Magallanes, CSV to PDF: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
    expect(status).toBe(0);
    expect(seconds).toBeLessThan(10);
    expect(megabytes).toBeLessThan(500);
  });
});

describeWithData('Magallanes seats', () => {
  test('where 100 seats most reduce the disadvantaged with no place, in 30 s', async () => {
    const outcome = { measure: 'unplaced', group: 'disadvantaged' };
    const explorations = [{ name: 'Seats', kind: 'seats', scenario: 'Today', seats: 100, outcome }];
    const study = { ...magallanesStudy(), models: [], scenarios: [{ name: 'Today' }], explorations };
    const run = await measureStudy({ study }, ['--report', 'html']);
    const {
      scenarios,
      explorations: [{ best, without }],
    } = run.results();
    const [before, after] = [without, best].map(({ figures }) =>
      Math.round(figures[0].mean * scenarios[0].groups.disadvantaged.students),
    );
    console.log(`From ${before} to ${after} in ${run.seconds.toFixed(1)} s (processor ${run.cpuSeconds.toFixed(1)} s)`);
    expect(after).toBeLessThanOrEqual(185);
    expect(run.seconds).toBeLessThan(30);
  });
});
