import { AgreeingChain } from '@shared/models/paid-seats/agreeing';
import { Chances } from '@shared/models/paid-seats/chances';
import { seenOf } from '@shared/models/paid-seats/observed';
import { Planner } from '@shared/models/paid-seats/planner';
import { Preferences } from '@shared/models/paid-seats/preferences';
import { settingOf } from '@shared/models/paid-seats/setting';
import { normalQuantile } from '@shared/numerics/normal';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { describe, expect, test } from 'vitest';
import { importedPaidCity, PAID_TRUTH } from '../../../support/paid-city';

const BIDS = { seats: 'paid_seats', fees: [800, 2500] };
const FORMS = {
  'a fee schedule in two bands': {},
  'bids in one band': { mechanism: 'paid-seats-stable', bands: null, paidSeats: BIDS },
  'a flat fee, choice by choice, and no fallback': { bands: [1], paidSeats: { ...BIDS, fees: [1500] }, fallback: null },
  'the nearest leftover school': { listLimit: 2, fallback: 'nearest' },
};

function settingFor(city, changes = {}) {
  return settingOf({ market: city.market, rules: city.rules, model: { ...city.model, ...changes }, seed: 1 });
}

function* everyPlan(form, size, schools = [], levels = []) {
  yield { schools, levels };
  if (schools.length === form.bands.length) return;
  for (let school = 0; school < size; school++) {
    if (schools.includes(school)) continue;
    for (const level of schools.length < form.payable ? form.levels : [0])
      yield* everyPlan(form, size, [...schools, school], [...levels, level]);
  }
}

describe.each(Object.entries(FORMS))('%s', (_, rules) => {
  const city = importedPaidCity({ students: 400, schools: 6, surveyed: 0, rules });

  test('a family that knew the cutoffs would foresee the school and the fee that the mechanism gives it', () => {
    const setting = settingFor(city, { spread: 1e-9 });
    const { school, fee } = setting.observed.listed;
    const chances = new Chances(setting.game);
    const cutoffs = new Set(setting.cutoffs.at.flat().flatMap((own) => [...own]));
    let payers = 0;
    school.forEach((got, student) => {
      // Exactly on a cutoff, or on the edge of a step in the fee, the chance is a half.
      const score = setting.game.scores.values[6 * student];
      if (got < 0 || [0, 10, 20, 30].some((step) => cutoffs.has(Number((score + step).toFixed(1))))) return;
      chances.load(student);
      const [prospect] = seenOf(setting, chances, student).prospects;
      expect([prospect.chances[got], prospect.fee]).toEqual([1, fee[student]]);
      payers += Number(fee[student] > 0);
    });
    expect(payers).toBeGreaterThan(10);
  });

  test('backward induction finds the best of all possible forms', () => {
    const planner = new Planner(settingFor(city, { outsideOption: true, spread: 15 }).game);
    for (let student = 0; student < 60; student++) {
      const { utility, cost } = city.families(student);
      const valueOf = (plan) => {
        const { chances, fee } = planner.prospectOf(plan);
        return chances.reduce((sum, chance, k) => sum + chance * utility[k], -cost * fee);
      };
      planner.load(student);
      const values = [...everyPlan(planner.game.form, 6)].flatMap((plan) =>
        [false, true].map((declines) => valueOf({ ...plan, declines })),
      );
      expect(planner.solve(utility, cost)).toBeCloseTo(Math.max(...values), 9);
      expect(valueOf(planner.best)).toBeCloseTo(Math.max(...values), 9);
      expect(new Set(planner.best.schools).size).toBe(planner.best.schools.length);
    }
  });
});

describe('in the city', () => {
  const city = importedPaidCity({ students: 600, schools: 6, surveyed: 0, hideTicks: true });
  const setting = settingFor(city);
  const { beliefs, scores } = setting.game;

  test('chances and fees are those of walking down the list at each shift of the cutoffs', () => {
    const chances = new Chances(setting.game);
    const plan = { schools: [2, 0, 1], levels: [1, 1, 0], declines: false };
    const free = beliefs.free.reduce((sum, seats) => sum + seats);
    const SHIFTS = 2000;
    for (let student = 0; student < 40; student++) {
      const expected = { chances: new Array(7).fill(0), fee: 0 };
      for (let shift = 0; shift < SHIFTS; shift++) {
        const score = scores.values[6 * student] + beliefs.spread * normalQuantile((shift + 0.5) / SHIFTS);
        const cutoff = (at, level) => beliefs.at[at < 2 ? 0 : 1][level][plan.schools[at]];
        const at = plan.levels.findIndex((level, k) => score >= cutoff(k, level));
        if (at < 0) beliefs.free.forEach((seats, school) => (expected.chances[school] += seats / free / SHIFTS));
        else expected.chances[plan.schools[at]] += 1 / SHIFTS;
        if (at >= 0 && score < cutoff(at, 0))
          expected.fee += (1000 * Math.min(4, Math.ceil((beliefs.normal[plan.schools[at]] - score) / 10))) / SHIFTS;
      }
      chances.load(student);
      const prospect = chances.prospectOf(plan);
      // Three spreads count as certain, which moves a chance by 0.0014 at each end.
      prospect.chances.forEach((chance, k) => expect(Math.abs(chance - expected.chances[k])).toBeLessThan(0.004));
      expect(Math.abs(prospect.fee - expected.fee)).toBeLessThan(0.004 * 4000);
    }
  });

  test('the simulated families expect the cutoffs that they bring about, and hidden ticks change no placement', () => {
    expect(city.equilibrium.gap).toBeLessThan(0.005);
    expect(city.market.unknownOffers.filter(Boolean).length).toBeGreaterThan(300);
    expect(setting.observed.listed).toEqual(city.equilibrium.admitted.listed);
  });

  test('with no smoothing, the chain over tastes that agree with a form has the distribution that rejection sampling gives', () => {
    const [planner, preferences] = [new Planner(setting.game), new Preferences(city.market, city.model)];
    const truth = Float64Array.from(Object.values(PAID_TRUTH));
    const random = new Random(1, 'test');
    const gaps = { tick: [], utility: [] };
    for (let student = 0; gaps.tick.length < 12; student++) {
      planner.load(student);
      preferences.load(student, truth);
      const seen = seenOf(setting, planner, student);
      if (!seen.tickUnknown) continue;
      const lead = (utility) => utility[seen.schools[0]] - mean(utility.subarray(0, 6));
      const [exact, chained] = [[], []];
      for (let tries = 0; tries < 6000; tries++) {
        const utility = preferences.draw(random, new Float64Array(7));
        planner.solve(utility, preferences.cost);
        const best = planner.prospectOf(planner.best);
        const way = seen.prospects.find(({ chances }) => chances.every((chance, k) => chance === best.chances[k]));
        if (way) exact.push([Number(way.fee > 0), lead(utility)]);
      }
      if (exact.length < 200) continue;
      const chain = new AgreeingChain(planner, preferences, seen, random);
      chain.warmUp(100);
      for (let step = 0; step < 8000; step++) {
        chain.step(1e-5);
        chain.redrawLevel();
        chained.push([Number(seen.prospects[chain.way].fee > 0), lead(chain.utility)]);
      }
      Object.values(gaps).forEach((own, k) => own.push(mean(chained.map((x) => x[k])) - mean(exact.map((x) => x[k]))));
    }
    expect(Math.abs(mean(gaps.tick))).toBeLessThan(0.05);
    expect(Math.abs(mean(gaps.utility))).toBeLessThan(0.1);
  });
});
