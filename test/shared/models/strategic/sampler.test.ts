import { Gibbs } from '@shared/models/strategic/probit/gibbs';
import { placeOf } from '@shared/models/strategic/probit/kernel';
import { BOTH, HONEST } from '@shared/models/strategic/probit/latent';
import { quantitiesOf, toDraw } from '@shared/models/strategic/probit/parameters';
import { RELAXATION } from '@shared/models/strategic/probit/sampler';
import { cholesky, choleskyInverse, dot } from '@shared/numerics/linear-algebra';
import { times } from '@shared/numerics/matrix-products';
import { quickCdf } from '@shared/numerics/normal';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { normalVector } from '@shared/numerics/variates';
import { expect, test } from 'vitest';
import { playYear } from '../../../oracles/strategic-play';
import { fourSchools } from '../../../support/districts';
import { inputOf, problemFor, quickBeliefs, strategicStudy } from '../../../support/strategic';

const sdOf = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

function played(district, model) {
  const year = playYear(district, quickBeliefs(district), 1);
  return { year, problem: problemFor(inputOf(strategicStudy(district, [year], model))) };
}

/** For each parameter, its draws from one chain. */
function chainOf(problem, sweeps) {
  const [gibbs, random] = [new Gibbs(problem), new Random(1, 'chain')];
  const state = gibbs.start(random, 0);
  const draws = Array.from({ length: sweeps }, (_, n) => {
    gibbs.sweep(state, random, n < 40 ? 0 : RELAXATION);
    return toDraw(state);
  }).slice(sweeps / 8);
  return Array.from(draws[0], (_, k) => draws.map((draw) => draw[k]));
}

test.each(['rational', 'mixture'])(
  'under %s beliefs, utilities are distributed as rejection sampling gives',
  (beliefs) => {
    const district = fourSchools({ students: 120, sincere: beliefs === 'mixture' ? [0.4, 0.4] : [0, 0] });
    const { year, problem } = played(district, { beliefs, student: ['school'] });
    const { students, explanations } = problem.panels[0];
    const [worth, share] = [[3, 2.5, 2, 2], 0.3];
    const factor = cholesky(Float64Array.from([4, 2, -1, 0, 2, 3, 0, 1, -1, 0, 2, 0, 0, 1, 0, 3]), 4);
    const parameters = {
      slopes: Float64Array.of(...worth, 1),
      precisions: [choleskyInverse(factor, 4)],
      shares: new Float64Array(problem.cells).fill(share),
    };
    const families = [...students.keys()].filter((i) => i % 5 === 0);
    const [gibbs, random] = [new Gibbs(problem), new Random(1, 'utilities')];
    const { latents } = gibbs.start(random, 0);
    const walked = families.map(() => []);
    for (let n = 0; n < 12_000; n++) {
      gibbs.moveUtilities(latents, parameters, random);
      const [{ utilities, inside }] = latents;
      if (n < 100 || n % 3) continue;
      families.forEach((i, k) => {
        const sincere = inside[i] === BOTH ? share : Number(inside[i] === HONEST);
        walked[k].push([...worth.map((_, j) => utilities[placeOf(i, j, 4)]), sincere]);
      });
    }

    const shocks = Array.from({ length: 30_000 }, () => times(factor, normalVector(random, 4)));
    const kept = families.map((i) =>
      shocks.flatMap((shock) => {
        const { strategic, honest } = explanations[i];
        const utility = shock.map((value, j) => value + worth[j] - year.pairs.distance[students[i]][j]);
        const sincere = beliefs === 'mixture' ? random.uniform() < share : !strategic;
        const cone = sincere ? honest : strategic;
        const holds = cone?.rows.every((row) => dot(row, utility) >= 0) && (cone.holds?.(utility) ?? true);
        return holds ? [[...utility, Number(sincere)]] : [];
      }),
    );
    const compared = [...families.keys()].filter((k) => kept[k].length > 1000);
    expect(compared.length).toBeGreaterThan(15);
    for (const k of compared) {
      for (let j = 0; j <= 4; j++) {
        const [ours, theirs] = [walked, kept].map((all) => all[k].map((draw) => draw[j]));
        // About five standard errors, with 1,000 independent draws on each side.
        expect(Math.abs(mean(ours) - mean(theirs))).toBeLessThanOrEqual(0.22 * sdOf(theirs) + 0.002);
        if (j < 4) expect(Math.abs(sdOf(ours) / sdOf(theirs) - 1)).toBeLessThan(0.15);
      }
    }
  },
);

test.each([
  // In the worth b and the standard deviation s: N(0, 100), and IW(100, 1) on the variance.
  ['paper', (b, s) => -(b * b) / 200 - 101 * Math.log(s) - 1 / (2 * s * s)],
  // N(0, 25) on b / s, and flat in 1 / s.
  ['weak', (b, s) => -((b / s) ** 2) / 50 - 3 * Math.log(s)],
])('with one school and the %s prior, the posterior is that of a probit summed over a grid', (prior, logPrior) => {
  const programmes = [{ name: 'Only', east: 0, north: 0, seats: 1, worth: 2, sd: 0.8 }];
  const district = fourSchools({ students: 200, programmes, sibling: 0, freeLunch: 0 });
  const { year, problem } = played(district, { prior, student: ['1'] });
  const grid = [];
  for (let b = 1.4; b < 2.6; b += 0.01) {
    for (let s = 0.1; s < 2; s += 0.01) {
      const chances = year.lists.map((list, i) =>
        quickCdf(((list.length ? 1 : -1) * (b - year.pairs.distance[i][0])) / s),
      );
      grid.push({ at: [b, s], log: chances.reduce((sum, chance) => sum + Math.log(chance), logPrior(b, s)) });
    }
  }
  const top = Math.max(...grid.map(({ log }) => log));
  const average = (f) => grid.reduce((sum, { at, log }) => sum + f(at) * Math.exp(log - top), 0);
  chainOf(problem, 16_000).forEach((draws, k) => {
    const centre = average((at) => at[k]) / average(() => 1);
    const sd = Math.sqrt(average((at) => (at[k] - centre) ** 2) / average(() => 1));
    expect(Math.abs(mean(draws) - centre)).toBeLessThan(0.12 * sd);
    expect(Math.abs(sdOf(draws) / sd - 1)).toBeLessThan(0.1);
  });
});

test('groups for reporting do not divide the share of sincere families', () => {
  const { problem } = played(fourSchools({ students: 120, sincere: [0.4, 0.4] }), { beliefs: 'mixture' });
  expect(problem.cells).toBe(1);
});

test('the mixture finds each group’s share of sincere families, and which shocks are correlated', () => {
  const correlation = (a, b) => (a + b === 5 ? 0.6 : 0);
  const district = fourSchools({ sincere: [0.2, 0.7], correlation });
  const { programmes } = district;
  const { year, problem } = played(district, { beliefs: 'mixture', sincereBy: ['free_lunch'] });
  const draws = chainOf(problem, 2000);
  const quantities = quantitiesOf(problem.layout);
  const known = [
    ...[
      [2, 3],
      [1, 3],
    ].map(([a, b]) => [
      correlation(a, b),
      draws[quantities.findIndex(({ between }) => between?.join() === `${programmes[a].name},${programmes[b].name}`)],
    ]),
    ...[0, 1].map((lunch) => [
      district.sincere[lunch],
      draws[quantities.length + problem.cellOf[year.freeLunch.indexOf(lunch)]],
    ]),
  ];
  for (const [truth, own] of known) expect(Math.abs(mean(own) - truth)).toBeLessThan(3.5 * sdOf(own));
  // The draws are also sharp enough to tell the known values apart.
  const [related, unrelated, paid, free] = known.map(([, own]) => own);
  expect(Math.min(...related)).toBeGreaterThan(mean(unrelated) + 2 * sdOf(unrelated));
  expect(Math.min(...free)).toBeGreaterThan(Math.max(...paid));
});
