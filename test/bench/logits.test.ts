import { sixSchoolsExample } from '@shared/examples/six-schools';
import { Design } from '@shared/models/logit/design';
import { reportLogit, solveModel } from '@shared/models/logit/fit';
import { rankedLists } from '@shared/models/logit/ranked-lists';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli';
import { measureStudy, medianMs } from '../support/measure';
import { rankingStudy } from '../support/ranking-market';
import { marketOf } from '../support/studies';

test("5,000 students and 72 schools, 50 times as fast as R's survival package and with equal estimates", ({ skip }) => {
  const { study, files } = rankingStudy({ students: 5000, schools: 72, products: 2, length: 8 });
  const [market, [model]] = [marketOf(study.data, files), study.models];
  const estimate = () =>
    reportLogit(model, solveModel(new Design(market, model.student), rankedLists(market), undefined)).result;
  const seconds = medianMs(estimate, 3) / 1000;
  console.log(`Seatwise: ${seconds.toFixed(2)} s`);
  const { converged, coefficients } = estimate();
  expect([converged, coefficients.length]).toEqual([true, 73]);
  if (spawnSync('Rscript', ['-e', 'library(survival)']).status !== 0)
    skip('Not run: R with survival is not installed.');

  const output = spawnSync('Rscript', [join(import.meta.dirname, 'rank-ordered.R')], {
    cwd: scratch(files),
    encoding: 'utf8',
  }).stdout;
  const [theirs, ...numbers] = output.trim().split(/\s+/).map(Number);
  const ours = [...coefficients.map((one) => one.estimate), ...coefficients.map((one) => one.se)];
  const gap = Math.max(...ours.map((value, k) => Math.abs(value - numbers[k])));
  console.log(
    `R: ${theirs.toFixed(1)} s, ${(theirs / seconds).toFixed(0)} times as long; largest difference ${gap.toExponential(0)}`,
  );
  expect(gap).toBeLessThan(1e-5);
  expect(theirs / seconds).toBeGreaterThan(50);
});

test('100,000 students, 200 schools and 220 coefficients in 60 s and 2 GB', async () => {
  const run = await measureStudy(rankingStudy({ students: 100_000, schools: 200, products: 21, length: 8 }));
  console.log(`100,000 x 200, CSV to report: ${run.seconds.toFixed(1)} s, ${run.megabytes.toFixed(0)} MB`);
  const [{ converged, coefficients }] = run.results().models;
  expect([converged, coefficients.length]).toEqual([true, 220]);
  expect(run.seconds).toBeLessThan(60);
  expect(run.megabytes).toBeLessThan(2048);
});

test('the inequalities on 1,500 students and six schools, with all intervals, in 30 s', async () => {
  const { study, files } = sixSchoolsExample();
  const run = await measureStudy({ files, study: { ...study, models: study.models.slice(2), scenarios: [] } });
  console.log(`Undominated, CSV to report: ${run.seconds.toFixed(1)} s`);
  expect(run.results().models[0].coefficients).toHaveLength(7);
  expect(run.seconds).toBeLessThan(30);
});
