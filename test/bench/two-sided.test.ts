import { mixedCityExample } from '@shared/examples/mixed-city';
import { threeColleges } from '../support/three-colleges';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli';
import { stopwatch } from '../support/measure';
import { startSession } from '../support/session';
import { fitMarket, openExample } from '../support/two-sided-project';

const leastEss = ({ coefficients }) => Math.min(...coefficients.map(({ ess }) => ess));

test("3,000 x 3: converged in 20 s, with 100 times the Gibbs sampler's effective draws a second", async () => {
  const { session } = startSession();
  const market = threeColleges(1);
  let elapsed = stopwatch();
  const collapsed = await fitMarket(session, market);
  const fast = elapsed();
  elapsed = stopwatch();
  const gibbs = await fitMarket(session, market, { sampler: 'gibbs', minutes: 2 });
  const slow = elapsed();
  // The collapsed sampler is charged for its warm-up, and the Gibbs sampler is not.
  const { draws, warmup, evaluations } = gibbs.sampling;
  const ratio = leastEss(collapsed) / fast.wall / (leastEss(gibbs) / ((slow.wall * draws) / (draws + warmup)));
  console.log(
    `Collapsed: ${fast.text}, least ESS ${leastEss(collapsed).toFixed(0)}, ${collapsed.sampling.evaluations} gradients`,
  );
  console.log(
    `Gibbs: ${slow.text}, least ESS ${leastEss(gibbs).toFixed(1)}, ${evaluations} sweeps. Ratio ${ratio.toFixed(0)}`,
  );
  expect(collapsed.converged).toBe(true);
  expect(fast.wall).toBeLessThan(20);
  expect(ratio).toBeGreaterThan(100);
});

async function openCity(session, changes) {
  const { files, study } = mixedCityExample('full');
  const model = { ...study.models[0], ...changes };
  const elapsed = stopwatch();
  const compute = await openExample(
    session,
    { files, study: { ...study, models: [model] } },
    join(scratch(), 'city.seatwise'),
  );
  return {
    elapsed,
    fit: () => compute('model', model.name),
    simulate: () => compute('scenario', study.scenarios[0].name),
  };
}

const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

test('9,314 x 117: a preview in 20 s, and 1,500 counterfactual draws in 2 minutes', async () => {
  const { session } = startSession();
  // A draw costs the same whether or not the chains have converged.
  const city = await openCity(session, { minutes: 0.01 });
  let preview;
  session.on(
    'change',
    () => (preview ??= session.project.state().results.some((one) => one.provisional) ? city.elapsed() : undefined),
  );
  await city.fit();
  const elapsed = stopwatch();
  const { draws } = await city.simulate();
  const simulation = elapsed();
  console.log(
    `Preview ${preview.text}. ${draws} draws ${simulation.text}. Peak memory ${peakMegabytes().toFixed(0)} MB`,
  );
  expect(draws).toBe(1500);
  expect.soft(preview.wall).toBeLessThan(20);
  expect.soft(simulation.wall).toBeLessThan(120);
});

test('9,314 x 117: converged in 15 minutes, under 2 GB', async () => {
  const city = await openCity(startSession().session, {});
  const { converged, verdict, sampling } = await city.fit();
  const fit = city.elapsed();
  console.log(`Fit ${fit.text}, ${sampling.evaluations} gradients, ${peakMegabytes().toFixed(0)} MB. ${verdict}`);
  expect(converged).toBe(true);
  expect.soft(fit.wall).toBeLessThan(15 * 60);
  expect.soft(peakMegabytes()).toBeLessThan(2000);
});
