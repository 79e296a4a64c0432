import { expect, test } from 'vitest';
import { solvedPaidCity } from '../oracles/paid-equilibrium';
import { measureStudy } from '../support/measure';
import { PAID_TRUTH } from '../support/paid-city';

test.each([
  ['a survey', { hideTicks: true }],
  ['no survey, and an outside option', { hideTicks: true, surveyed: 0, outsideOption: true }],
])('paid seats with 5,000 students and 15 schools in 3 minutes: %s', async (title, options) => {
  const { study, files } = solvedPaidCity({ students: 5000, schools: 15, ...options });
  const run = await measureStudy({ files, study: { ...study, scenarios: [] } });
  console.log(
    `Paid seats, ${title}, CSV to report: ${run.seconds.toFixed(1)} s, ${run.cpuSeconds.toFixed(1)} s of processor time, ${run.megabytes.toFixed(0)} MB`,
  );
  const [{ converged, coefficients }] = run.results().models;
  expect(converged).toBe(true);
  for (const { term, estimate, se } of coefficients) expect(Math.abs(estimate - PAID_TRUTH[term])).toBeLessThan(4 * se);
  expect(run.seconds).toBeLessThan(180);
});
