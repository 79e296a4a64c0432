import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mixedCityExample } from '@shared/synthetic/mixed-city';
import { threeColleges } from '@shared/synthetic/three-colleges';
import { scratch } from '../support/cli';
import { startSession } from '../support/session';
import { fitMarket, openExample } from '../support/two-sided-project';

/** Processor time is of all threads, so on two idle cores it is about twice the wall time. */
function stopwatch() {
  const [started, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    const [wall, cpu] = [(performance.now() - started) / 1000, (user + system) / 1e6];
    return { wall, text: `${wall.toFixed(1)} s (processor ${cpu.toFixed(1)} s)` };
  };
}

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

test('9,314 x 117: a preview in 20 s, converged in 15 minutes, 1,500 draws in 2 minutes, under 2 GB', async () => {
  const example = mixedCityExample('full');
  const [{ name }, scenario] = [example.study.models[0], example.study.scenarios[0]];
  const { session } = startSession();
  let elapsed = stopwatch();
  let preview;
  session.on('change', () => (preview ??= session.current?.jobs.previewOf({ kind: 'model', name }) && elapsed()));
  const compute = await openExample(session, example, join(scratch(), 'city.seatwise'));
  const model = await compute('model', name);
  const fit = elapsed();
  elapsed = stopwatch();
  const { draws, groups, baseline } = await compute('scenario', scenario.name);
  const simulation = elapsed();
  const megabytes = process.resourceUsage().maxRSS / 1024;

  console.log(`Preview ${preview.text}. Fit ${fit.text}, ${model.sampling.evaluations} gradients. ${model.verdict}`);
  console.log(`${draws} draws ${simulation.text}. Peak memory ${megabytes.toFixed(0)} MB`);
  console.log(
    `Today as observed ${baseline.agreement.mean.toFixed(4)}; low-income winners ${groups['Low income'].winners.mean.toFixed(3)}`,
  );
  expect([model.converged, draws]).toEqual([true, 1500]);
  expect.soft(preview.wall).toBeLessThan(20);
  expect.soft(fit.wall).toBeLessThan(15 * 60);
  expect.soft(simulation.wall).toBeLessThan(120);
  expect.soft(megabytes).toBeLessThan(2000);
});
