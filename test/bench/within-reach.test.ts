import { expect, test } from 'vitest';
import { measureStudy } from '../support/measure';
import { townCase } from '../support/ordinary-town';
import { sanFranciscoCase } from '../support/san-francisco';
import { describeWithData } from '../support/shared-data';

const MIXED = {
  skip: 0.3,
  pad: 0.3,
  bilingual: 4,
  today: { limit: 4 },
  changes: { poorFirst: { poorFirst: true }, shut: { shut: 4 }, eight: { limit: 8 } },
};

async function measured(label, example) {
  const run = await measureStudy(example, ['--report', 'html']);
  console.log(
    `${label}: ${run.seconds.toFixed(1)} s (processor ${run.cpuSeconds.toFixed(1)} s), ${run.megabytes.toFixed(0)} MB`,
  );
  expect(run.status, run.stderr).toBe(0);
  expect(run.results().models[0].converged).toBe(true);
  return run;
}

test('2,000 x 20 with every kind of family: the fit and three scenarios of 40 draws in 20 s', async () => {
  expect((await measured('2,000 x 20', townCase(MIXED))).seconds).toBeLessThan(20);
});

test('the same at 50,000 x 200 in 10 minutes and 2 GB', async () => {
  const run = await measured('50,000 x 200', townCase({ ...MIXED, pupils: 50_000, schools: 200 }));
  expect(run.seconds).toBeLessThan(600);
  expect(run.megabytes).toBeLessThan(2048);
});

describeWithData('San Francisco', () => {
  test('the fit in 60 s', async () => {
    const { study, files } = sanFranciscoCase();
    expect((await measured('San Francisco', { files, study: { ...study, scenarios: [] } })).seconds).toBeLessThan(60);
  });
});
