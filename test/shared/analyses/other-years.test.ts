import { rollBack } from '@shared/analyses/forecast/history';
import { DEFAULT_DRIFT, popularityFrom } from '@shared/analyses/years/drift';
import { draftOfRound, withRound } from '@shared/analyses/years/form';
import { matchSchools } from '@shared/analyses/years/rounds';
import { scoreOf } from '@shared/analyses/years/scores';
import { parseStudy } from '@shared/study/study';
import { expect, test } from 'vitest';
import { describeWithData, readCsv } from '../../support/shared-data';

/** Years of first choices from shares that wander by `drift`, made with numbers of its own (Park and Miller's). */
function wandering(drift, { schools = 80, years = 8, families = 8000 } = {}) {
  let state = 12345;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  let logs = Array.from({ length: schools }, () => 0.6 * normal());
  return Array.from({ length: years }, (_, year) => {
    logs = logs.map((value) => value + drift * normal());
    let total = 0;
    const bounds = logs.map((value) => (total += Math.exp(value)));
    const counts = new Float64Array(schools);
    for (let family = 0; family < families; family++) {
      const at = uniform() * total;
      counts[bounds.findIndex((bound) => at <= bound)]++;
    }
    return { year: 2010 + year, counts };
  });
}

test.each([0.08, 0.3])('a drift of %f is recovered, and its intervals cover', (drift) => {
  const years = wandering(drift);
  expect(Math.abs(popularityFrom(years).drift / drift - 1)).toBeLessThan(0.2);
  const { model, naive } = rollBack({ years }, { seed: 1 });
  expect(model.coverage).toBeGreaterThan(0.91);
  expect(model.coverage).toBeLessThan(0.99);
  expect(model.intervalScore).toBeLessThan(naive.intervalScore);
});

test('shares that never move are averaged over the years, and one year gives the default drift', () => {
  const years = wandering(0);
  const { model, naive } = rollBack({ years }, { seed: 1 });
  expect(model.error).toBeLessThan(0.92 * naive.error);
  expect(popularityFrom(years.slice(0, 1)).drift).toBe(DEFAULT_DRIFT);
});

test('the interval score, by hand', () => {
  const predicted = { mean: 10, low: 6, high: 16 };
  expect(scoreOf([12, 18].map((actual) => ({ actual, predicted })))).toEqual({
    error: 5,
    coverage: 0.5,
    intervalScore: 50,
  });
});

test('schools are matched by what is stated, by id and by a name that only one has', () => {
  const schools = (names) => ({
    ids: Object.keys(names),
    namedBy: ['name'],
    attributes: [
      { kind: 'text', name: 'name', levels: Object.values(names), codes: Int32Array.from(Object.keys(names).keys()) },
    ],
  });
  const own = schools({ a: 'Ash', b: 'St. Béde', c: 'Twin', d: 'Twin', e: 'Elm', f: 'Fir' });
  const other = schools({ a: 'Ash Academy', x: 'ST BEDE', y: 'Twin', z: 'Oak', f: 'Yew' });
  const { twins, by } = matchSchools(own, other, { z: 'e', f: null });
  expect([...twins]).toEqual([0, 1, -1, 4, -1]);
  expect(by).toEqual([undefined, 'name', undefined, 'stated', undefined]);
  expect(() => matchSchools(own, other, { z: 'nowhere' })).toThrow('"nowhere"');
});

test("the window gives another year's files this year's mapping, and shares a table that is not replaced", () => {
  const study = parseStudy({
    data: { schools: 's.csv', choices: { file: 'c.csv', columns: { student: 'id' }, stack: ['late.csv'] } },
  });
  const { rounds } = withRound(study, { year: 2018, ownYear: 2017, files: { 'c.csv': 'c18.csv' } });
  expect(rounds[2018].data).toEqual({ choices: { file: 'c18.csv', columns: { student: 'id' }, stack: [] } });
  expect(draftOfRound({ ...study, rounds }, '2018').files).toEqual({ 'c.csv': 'c18.csv' });
});

describeWithData('San Francisco', () => {
  test("rolling back within 2012 to 2017 covers 80% of schools, and misses by at most 1.05 times last year's shares", () => {
    const rows = readCsv('san-francisco', 'first-choices.csv');
    const years = [...Map.groupBy(rows, ({ year }) => Number(year))].map(([year, own]) => ({
      year,
      counts: Float64Array.from(
        own.sort((a, b) => a.school - b.school),
        ({ firstChoices }) => Number(firstChoices),
      ),
    }));
    const { model, naive, years: tried } = rollBack({ years }, { seed: 1 });
    const total = ({ counts }) => counts.reduce((a, b) => a + b);
    const misses = years
      .slice(2)
      .flatMap((next, at) =>
        [...next.counts].map((count, school) =>
          Math.abs(count - (years[at + 1].counts[school] * total(next)) / total(years[at + 1])),
        ),
      );
    expect(tried).toEqual([2014, 2015, 2016, 2017]);
    expect(naive.error).toBeCloseTo(misses.reduce((a, b) => a + b) / misses.length, 8);
    expect(model.coverage).toBeGreaterThanOrEqual(0.8);
    expect(model.error).toBeLessThanOrEqual(1.05 * naive.error);
    expect(model.intervalScore).toBeLessThan(naive.intervalScore);
  });
});
