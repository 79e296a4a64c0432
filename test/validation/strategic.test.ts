import { cohortsOf } from '@shared/behaviour/chances/cohorts';
import { resampleCutoffs } from '@shared/behaviour/chances/cutoffs';
import { groupsOf } from '@shared/behaviour/chances/groups';
import { Standing } from '@shared/behaviour/chances/standing';
import { thirteenProgrammes } from '@shared/examples/strategic-examples';
import { leadsOf, outcomesUnder } from '@shared/models/strategic/outcomes';
import { Gibbs } from '@shared/models/strategic/probit/gibbs';
import { quantitiesOf, toDraw } from '@shared/models/strategic/probit/parameters';
import { RELAXATION } from '@shared/models/strategic/probit/sampler';
import { buildProblem } from '@shared/models/strategic/problem';
import { drawUtilities } from '@shared/models/strategic/utilities';
import { Random } from '@shared/numerics/random';
import { intervalOf, mean } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { districtBeliefs, honestList, packLists, playYear } from '../oracles/strategic-play';
import { fourSchools } from '../support/districts';
import { fitInline, inputOf, problemFor, strategicStudy, trueCorrelation, truthIn } from '../support/strategic';

// One chain a market gives about 100 effective draws of the slowest parameter, in a tenth of the time of a whole fit.
const [BURN, OUTCOME_DRAWS] = [1000, 40];

const sdOf = (values) => Math.sqrt(values.reduce((sum, x) => sum + (x - mean(values)) ** 2, 0) / (values.length - 1));

/** A market's estimates, each with its truth. That of a finding about families is from their real utilities. */
function estimate(district, years, model, seed, sweeps, knownCutoffs = undefined) {
  const input = { ...inputOf(strategicStudy(district, years, { resamples: 1000, ...model })), seed };
  const problem = knownCutoffs ? buildProblem(input, { replicate: 0, cutoffs: knownCutoffs }) : problemFor(input);
  const { layout, cellOf } = problem;
  const firsts = Int32Array.from(years.flatMap(({ lists }) => lists.map((list) => list[0] ?? -1)));
  const [outcomesOf, realOutcomesOf] = [leadsOf(problem), firsts].map((leads) =>
    outcomesUnder(layout, layout.cohorts, groupsOf(input.market), leads),
  );
  const [gibbs, random, draws, outcomes] = [new Gibbs(problem), new Random(seed, 'validation'), [], []];
  const state = gibbs.start(random, seed);
  for (let n = -BURN; n < sweeps; n++) {
    gibbs.sweep(state, random, n < 40 - BURN ? 0 : RELAXATION);
    if (n >= 0 && n % 10 === 0) draws.push(toDraw(state));
    if (n >= 0 && n % (sweeps / OUTCOME_DRAWS) === 0)
      outcomes.push(outcomesOf(drawUtilities(problem, toDraw(state), state.latents, random), n));
  }

  const quantities = quantitiesOf(layout);
  const row = (name, truth, values) => ({ name, truth, ...intervalOf(values) });
  const column = (k) => draws.map((draw) => draw[k]);
  const utilities = years.flatMap((year) => year.utilities);
  const real = {
    lists: packLists(utilities.map((utility) => honestList(utility, Infinity))),
    value: (student, school) => utilities[student][school] ?? 0,
    sincere: cellOf && Uint8Array.from(years[0].sincere),
  };
  const finding = (name, at, part, whole) => {
    const ratio = (all) => all[at][part] / all[at][whole];
    return row(name, ratio(realOutcomesOf(real, -1)), outcomes.map(ratio));
  };
  const share = (lunch) => column(quantities.length + cellOf[years[0].freeLunch.indexOf(lunch)]);
  return [
    ...quantities.map((one, k) =>
      one.between
        ? row(`correlation ${one.between}`, trueCorrelation(district, one), column(k))
        : row(
            `${one.term ?? 'sd'} ${one.level ?? ''}`,
            truthIn(district, { ...one, side: one.term ? 'student' : 'scale' }),
            column(k),
          ),
    ),
    finding('first is not favourite', 0, 'notFavourite', 'listing'),
    finding('gain from deferred acceptance', 0, 'gain', 'students'),
    ...(cellOf
      ? [
          ...[0, 1].map((lunch) => row(`sincere share ${lunch}`, district.sincere[lunch], share(lunch))),
          finding('gain of the sincere', 1, 'gain', 'students'),
          finding('gain of the strategic', 2, 'gain', 'students'),
        ]
      : []),
  ];
}

function summarise(title, markets) {
  const rows = markets[0].map(({ name }, k) => {
    const own = markets.map((market) => market[k]);
    const errors = own.map((one) => one.mean - one.truth);
    const covered = mean(own.map(({ low, truth, high }) => Number(low <= truth && truth <= high)));
    return { name, truth: mean(own.map(({ truth }) => truth)), bias: mean(errors), sd: sdOf(errors), covered };
  });
  const coverage = mean(rows.map(({ covered }) => covered));
  const line = ({ name, truth, bias, sd, covered }) =>
    `${name}: truth ${truth.toFixed(3)}, bias ${bias.toFixed(3)}, s.d. ${sd.toFixed(3)}, covered ${covered.toFixed(2)}`;
  console.log([`${title}, ${markets.length} markets: coverage ${coverage.toFixed(3)}`, ...rows.map(line)].join('\n  '));
  return { rows, coverage, markets: markets.length };
}

/** A posterior mean may be off by part of its spread. */
function expectLittleBias({ rows, markets }) {
  for (const { name, bias, sd } of rows)
    expect(Math.abs(bias), name).toBeLessThan(sd * (0.5 + 3.5 / Math.sqrt(markets)));
}

/** Intervals leave out the first step's error, so 88% is asked of them. */
function expectRecovery(summary) {
  expectLittleBias(summary);
  expect(summary.coverage).toBeGreaterThan(0.88);
}

const repeat = (count, work) => Array.from({ length: count }, (_, k) => work(k + 1));

test('rational families: little bias and intervals that cover, where truth-telling is biased', () => {
  const district = fourSchools();
  const beliefs = districtBeliefs(district);
  const under = (model, sweeps) =>
    repeat(30, (seed) => estimate(district, [playYear(district, beliefs, seed)], model, seed, sweeps));
  const rational = summarise('Rational beliefs', under({}, 20_000));
  const truthful = summarise('The same lists at face value', under({ beliefs: 'truthful' }, 2000));
  expectRecovery(rational);
  const north = truthful.rows.find(({ name }) => name === 'school North');
  expect(north.bias).toBeLessThan(-3 * north.sd);
  expect(north.covered).toBeLessThan(0.1);
});

test('a mixture: its shares, and the gains of sincere and strategic families', () => {
  const district = fourSchools({ sincere: [0.25, 0.5] });
  const beliefs = districtBeliefs(district);
  const markets = repeat(15, (seed) =>
    estimate(
      district,
      [playYear(district, beliefs, seed)],
      { beliefs: 'mixture', sincereBy: ['free_lunch'] },
      seed,
      12_000,
    ),
  );
  expectRecovery(summarise('Mixture', markets));
});

test('families who ignore their priorities', () => {
  const district = fourSchools({ coarse: true });
  const beliefs = districtBeliefs(district);
  const given = (cutoffs) =>
    repeat(10, (seed) =>
      estimate(district, [playYear(district, beliefs, seed)], { beliefs: 'coarse' }, seed, 12_000, cutoffs),
    );
  expectRecovery(summarise('Coarse beliefs, with the true chances', given(beliefs)));
  // All families share the same chances, and so the same error in them. Intervals then fall short, and the fit warns of it.
  expectLittleBias(summarise('Coarse beliefs', given(undefined)));
});

test('families who go by a year in which everyone was sincere', () => {
  const [district, before] = [fourSchools(), fourSchools({ sincere: [1, 1] })];
  const unused = districtBeliefs(before, { times: 1, resamples: 20 });
  const markets = repeat(10, (seed) => {
    const first = playYear(before, unused, 100 + seed);
    const resampling = { seed: 0, replicate: 0, from: 0, to: 1000 };
    const standing = new Standing(first.market, district.rules);
    const beliefs = resampleCutoffs(standing, cohortsOf(first.market), packLists(first.lists), resampling);
    return estimate(
      district,
      [first, playYear(district, beliefs, seed)],
      { beliefs: 'adaptive', year: 'year' },
      seed,
      12_000,
    );
  });
  const summary = summarise('Adaptive beliefs', markets);
  // A choice that was idle last year can win a seat this year. The model knows nothing of the taste behind it, and so
  // overstates the gain from deferred acceptance a little. That is reported, and is not required to vanish.
  expectRecovery({ ...summary, rows: summary.rows.filter(({ name }) => !name.startsWith('gain')) });
});

/** With so many parameters, they are reported by kind. */
function byKind(title, markets) {
  const all = markets.flat();
  const kindOf = ({ name }) => (/^(school|sd|correlation) /.test(name) ? name.split(' ')[0] : name);
  const rows = [...Map.groupBy(all, kindOf)].map(([kind, own]) => ({
    kind,
    bias: mean(own.map((one) => one.mean - one.truth)),
    covered: mean(own.map(({ low, truth, high }) => Number(low <= truth && truth <= high))),
  }));
  const line = ({ kind, bias, covered }) => `${kind}: bias ${bias.toFixed(3)}, covered ${covered.toFixed(2)}`;
  console.log([`${title}, ${markets.length} markets`, ...rows.map(line)].join('\n  '));
  return rows;
}

test.each([
  ['rational', { students: 2500 }],
  ['mixture', { students: 1200, sincere: [0.25, 0.45] }],
])('thirteen programmes, %s, %j: the first step is noisier', (kind, changes) => {
  const district = thirteenProgrammes(changes);
  const beliefs = districtBeliefs(district, { times: 4, resamples: 500 });
  const markets = repeat(8, (seed) =>
    estimate(district, [playYear(district, beliefs, seed)], { beliefs: kind, resamples: 500 }, seed, 6000),
  );
  // Coverage is reported and not required: these chains are short, and docs/strategic.md says where it falls short.
  for (const row of byKind(`Thirteen programmes, ${kind}`, markets))
    expect(Math.abs(row.bias), row.kind).toBeLessThan(0.2);
});

test.each(['rational', 'coarse'])('a whole fit with the bootstrap covers the truth: %s', async (beliefs) => {
  const district = fourSchools({ coarse: beliefs === 'coarse' });
  const input = inputOf(
    strategicStudy(district, [playYear(district, districtBeliefs(district), 1)], { beliefs, bootstrap: 20 }),
  );
  let [plain, started] = [];
  const { result } = await fitInline(input, { preview: (early) => ([plain, started] = [early, process.cpuUsage()]) });
  const seconds = process.cpuUsage(started).user / 20e6;
  const ratios = result.coefficients.map(({ se }, k) => se / plain.coefficients[k].se);
  console.log(
    `Bootstrap, ${beliefs}: standard errors of ${result.coefficients.map(({ se }) => se.toFixed(2)).join(', ')}, ` +
      `which grew by ${ratios.map((ratio) => ratio.toFixed(2)).join(', ')}. ` +
      `A replicate took ${seconds.toFixed(1)} s of processor time, and was put at ${result.strategic.replicateSeconds} s.`,
  );
  for (const one of result.coefficients)
    expect(Math.abs(one.estimate - truthIn(district, one))).toBeLessThan(3.5 * one.se);
  expect(mean(ratios)).toBeGreaterThan(1);
});

test('under coarse beliefs, the bootstrap restores the coverage that error in the chances takes away', async () => {
  const district = fourSchools({ coarse: true });
  const beliefs = districtBeliefs(district);
  const held = { plain: [], widened: [] };
  const note = (all, { coefficients }) =>
    all.push(
      ...coefficients.map((one) => Number(one.low <= truthIn(district, one) && truthIn(district, one) <= one.high)),
    );
  for (let seed = 1; seed <= 10; seed++) {
    const study = strategicStudy(district, [playYear(district, beliefs, seed)], { beliefs: 'coarse', bootstrap: 20 });
    let plain;
    const { result } = await fitInline({ ...inputOf(study), seed }, { preview: (early) => (plain = early) });
    note(held.plain, plain);
    note(held.widened, result);
  }
  console.log(`Coarse beliefs: ${mean(held.plain)} held without the bootstrap, and ${mean(held.widened)} with it`);
  expect(mean(held.widened)).toBeGreaterThan(0.88);
  expect(mean(held.widened)).toBeGreaterThan(mean(held.plain));
});
