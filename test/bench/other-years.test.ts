import { expect, test } from 'vitest';
import { measureStudy } from '../support/measure';
import { sanFranciscoYears } from '../support/san-francisco';
import { describeWithData } from '../support/shared-data';

async function measured(label, changes) {
  const { study, files } = sanFranciscoYears();
  const run = await measureStudy({ files, study: { ...study, ...changes } }, ['--report', 'html']);
  console.log(
    `${label}: ${run.seconds.toFixed(1)} s (processor ${run.cpuSeconds.toFixed(1)} s), ${run.megabytes.toFixed(0)} MB`,
  );
  expect(run.status, run.stderr).toBe(0);
  return run;
}

describeWithData('San Francisco', () => {
  test('after the fit, a backtest in 20 s, and five years of 200 draws in 60 s and 1 GB', async () => {
    const fit = await measured('The fit alone', { backtests: [], forecasts: [] });
    const backtest = await measured('With a backtest of a half, which has its own fit', { forecasts: [] });
    const forecast = await measured('With a forecast', { backtests: [] });
    expect.soft(backtest.seconds - fit.seconds).toBeLessThan(20);
    expect.soft(forecast.seconds - fit.seconds).toBeLessThan(60);
    expect.soft(forecast.megabytes).toBeLessThan(1024);
  });
});
