import { collapsed } from '@shared/models/two-sided/collapsed';
import { stateAt } from '@shared/models/two-sided/gibbs';
import { GibbsSweep } from '@shared/models/two-sided/gibbs-sweep';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { Random } from '@shared/numerics/random';
import { expect, it } from 'vitest';
import { drawsOf, meanOf } from '../support/chains';
import { startSession } from '../support/session';
import { coefficientOf, inputOf, smallTown } from '../support/two-sided';
import { fitMarket } from '../support/two-sided-project';

it('both samplers converge to the same means and intervals on a small town', async () => {
  const { session } = startSession();
  const fast = await fitMarket(session, smallTown(1, { scale: 1 }), { scales: [] });
  const slow = await fitMarket(session, smallTown(1, { scale: 1 }), { scales: [], sampler: 'gibbs' });
  expect([fast.converged, slow.converged]).toEqual([true, true]);
  for (const a of fast.coefficients) {
    const b = coefficientOf(slow, a);
    console.log(
      a.side,
      a.term,
      a.level,
      ...[a, b].map((one) => [one.estimate, one.low, one.high].map((x) => x.toFixed(2)).join(' ')),
    );
    expect(Math.abs(a.estimate - b.estimate)).toBeLessThan(4 * Math.sqrt(a.se ** 2 / a.ess + b.se ** 2 / b.ess));
    expect(Math.abs(Math.log((a.high - a.low) / (b.high - b.low)))).toBeLessThan(0.35);
  }
});

// This is sharper, because it does not wait for the Gibbs sampler to mix.
it.each([
  ['scaled', 'paper'],
  ['paper', 'scaled'],
])(
  "Gibbs sweeps do not move the collapsed sampler's posterior under the %s prior, unless they use the %s one",
  (...priors) => {
    // The draws must be of the whole posterior. With only a few dozen students it has two peaks, and a chain keeps to one.
    const [input, other] = priors.map((prior) => inputOf(smallTown(1), { prior }));
    // The two priors differ little here, so it takes many sweeps to show the wrong one.
    const draws = drawsOf(collapsed, input, 100, 600);
    const worstDrift = (sweep) => {
      const random = new Random(1, 'drift');
      const moved = draws.map((draw) => {
        const state = stateAt(likelihoodOf(input), draw.slice(), random);
        sweep.run(state, 300, random);
        return state.parameters;
      });
      const drifts = draws[0].map((_, k) => {
        const [drift, variance] = meanOf(
          Float64Array.from(draws, (draw, n) => Math.asinh(moved[n][k]) - Math.asinh(draw[k])),
        );
        return Math.abs(drift) / Math.sqrt(variance);
      });
      return Math.max(...drifts);
    };
    const [right, wrong] = [input, other].map((one) => worstDrift(new GibbsSweep(likelihoodOf(one).design)));
    console.log(`Worst drift, in standard errors: ${right.toFixed(1)}, and ${wrong.toFixed(1)} under the wrong prior`);
    expect(right).toBeLessThan(4);
    expect(wrong).toBeGreaterThan(4);
  },
);
