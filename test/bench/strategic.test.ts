import { thirteenProgrammes } from '@shared/examples/strategic-examples';
import { expect, test } from 'vitest';
import { districtBeliefs, playYear } from '../oracles/strategic-play';
import { fourSchools } from '../support/districts';
import { measureStudy } from '../support/measure';
import { errorsOf, strategicStudy } from '../support/strategic';

test.each([
  ['four schools and lists of two', 40, fourSchools({ students: 2500 })],
  ['13 programmes and lists of three', 300, thirteenProgrammes()],
])('2,500 students, %s: converged in %i s and 2 GB', async (title, seconds, district) => {
  const year = playYear(district, districtBeliefs(district, { times: 4 }), 1);
  const run = await measureStudy(strategicStudy(district, [year]), ['--workers', '2']);
  const [model] = run.results().models;
  console.log(
    `Strategic, ${title}, CSV to report: ${run.seconds.toFixed(1)} s, ${run.cpuSeconds.toFixed(1)} s of processor time, ` +
      `${run.megabytes.toFixed(0)} MB, ${model.sampling.evaluations} sweeps`,
  );
  expect(model.converged).toBe(true);
  expect(Math.max(...errorsOf(district, model).map(Math.abs))).toBeLessThan(4);
  expect(run.megabytes).toBeLessThan(2048);
  expect(run.seconds).toBeLessThan(seconds);
});
