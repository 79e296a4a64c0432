import { Design } from '@shared/models/logit/design';
import { Evidence } from '@shared/models/within-reach/evidence';
import { Family } from '@shared/models/within-reach/family';
import { informationAt } from '@shared/models/within-reach/information';
import { logPosterior } from '@shared/models/within-reach/likelihood';
import { Mixture } from '@shared/models/within-reach/mixture';
import { HOPELESS, LEVELS, LIKELY, SAFE } from '@shared/models/within-reach/reach';
import { Shocks } from '@shared/models/within-reach/shocks';
import { Random } from '@shared/numerics/random';
import { describe, expect, test } from 'vitest';
import { townCase } from '../../../support/ordinary-town';
import { marketFrom } from '../../../support/studies';

function frameOf(design, more = {}) {
  const zeros = new Float64Array(design.parameters.length);
  return { design, free: [...zeros.keys()], fixed: zeros, scales: zeros.map(() => 1), varying: [0], ...more };
}

describe('derivatives', () => {
  const { tables, study } = townCase({ pupils: 150, schools: 5, elsewhere: 0.5, today: { limit: 2 } });
  const market = marketFrom(tables);
  const random = new Random(1, 'test');
  const reach = Uint8Array.from({ length: 750 }, () => random.integer(LEVELS));
  const sample = {
    evidence: new Evidence(market, study.rules, reach),
    students: Int32Array.from(Array(150).keys()),
    clearOnly: true,
  };
  const design = new Design(market, ['school', 'distance']);
  const nudged = (point, k, by) => point.with(k, point[k] + by);

  test.each([false, true])('the gradient agrees with finite differences (insuring: %s)', (insures) => {
    const mixture = new Mixture(frameOf(design, { insures }), 2, ['sincere', 'skipping', 'padding']);
    const point = Float64Array.from({ length: mixture.size }, () => 0.5 * random.normal());
    const value = (at) => logPosterior(mixture, sample, at).value;
    logPosterior(mixture, sample, point).gradient.forEach((slope, k) =>
      expect(slope).toBeCloseTo((value(nudged(point, k, 1e-5)) - value(nudged(point, k, -1e-5))) / 2e-5, 4),
    );
  });

  test('so does the curvature of two classes', () => {
    const mixture = new Mixture(frameOf(design), 2, ['sincere']);
    const point = Float64Array.from({ length: mixture.size }, () => 0.3 * random.normal());
    const { observed } = informationAt(mixture, sample, point);
    for (let k = 0; k < mixture.size; k++) {
      const [up, down] = [1e-5, -1e-5].map((by) => logPosterior(mixture, sample, nudged(point, k, by)).gradient);
      up.forEach((_, l) => expect(observed[k * mixture.size + l]).toBeCloseTo((down[l] - up[l]) / 2e-5, 3));
    }
  });
});

describe('one family, against its behaviour acted out', () => {
  const MEANS = [1.2, 0.6, 0.3, -0.2, 0.1];
  const STANDING = [HOPELESS, LIKELY, LIKELY, SAFE, SAFE];
  const [LIMIT, TRIALS] = [2, 200_000];
  const BEHAVIOURS = {
    sincere: (wanted) => wanted.slice(0, LIMIT),
    skipping: (wanted) => wanted.filter((j) => STANDING[j] !== HOPELESS).slice(0, LIMIT),
    insuring(wanted) {
      const [list, safe] = [BEHAVIOURS.skipping(wanted), wanted.find((j) => STANDING[j] === SAFE)];
      return safe === undefined || list.includes(safe) ? list : [list[0], safe];
    },
  };

  test.each(Object.keys(BEHAVIOURS))('%s: the chance of each list, and the utilities given it', (name) => {
    const random = new Random(2, name);
    const lists = new Map();
    for (let trial = 0; trial < TRIALS; trial++) {
      const utility = [...MEANS, 0].map((mean) => mean + random.gumbel());
      const wanted = [...MEANS.keys()].filter((j) => utility[j] > utility[5]).sort((a, b) => utility[b] - utility[a]);
      const key = BEHAVIOURS[name](wanted).join();
      const own = lists.get(key) ?? lists.set(key, { count: 0, sums: utility.map(() => 0) }).get(key);
      own.count++;
      utility.forEach((value, j) => (own.sums[j] += value));
    }
    // One student for each list, and enough with none for going elsewhere to count.
    const keys = [...lists.keys(), ...Array(20).fill('')];
    const market = marketFrom({
      students: ['student', ...keys.map((_, i) => `p${i}`)].join('\n'),
      schools: 'school\ns0\ns1\ns2\ns3\ns4',
      choices: [
        'student,school,rank',
        ...keys.flatMap((key, i) => (key ? key.split(',').map((j, k) => `p${i},s${j},${k + 1}`) : [])),
      ].join('\n'),
    });
    const evidence = new Evidence(
      market,
      { mechanism: 'deferred-acceptance', listLimit: LIMIT },
      Uint8Array.from(keys.flatMap(() => STANDING)),
    );
    const frame = frameOf(new Design(market, ['school']), { insures: name === 'insuring' });
    const family = new Family(new Mixture(frame, 1, [name === 'sincere' ? name : 'skipping']), evidence);
    const tastes = { coefficients: [Float64Array.from(MEANS)], classShares: [1], kindShares: [1] };
    const shocks = new Shocks(6, LEVELS);

    [...lists.values()].forEach(({ count, sums }, student) => {
      const seen = evidence.of(student, false);
      const expected = TRIALS * Math.exp(family.weigh(student, seen, tastes));
      expect(Math.abs(count - expected)).toBeLessThan(4.5 * Math.sqrt(expected));
      const drawn = sums.map(() => 0);
      for (let trial = 0; trial < 10_000; trial++) {
        const utility = Float64Array.of(...MEANS, 0);
        shocks.add(utility, true, seen, family.readings[0], new Float64Array(LEVELS).fill(1), random);
        utility.forEach((value, j) => (drawn[j] += value / 10_000));
      }
      drawn.forEach((mean, j) =>
        expect(Math.abs(mean - sums[j] / count)).toBeLessThan(4.5 * 1.3 * Math.sqrt(1 / count + 1e-4)),
      );
    });
  });
});
