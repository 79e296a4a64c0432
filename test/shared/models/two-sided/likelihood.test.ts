import { mixedCity } from '@shared/examples/mixed-city';
import { threeColleges } from '../../../support/three-colleges';
import { findMode } from '@shared/models/two-sided/mode';
import { Posterior } from '@shared/models/two-sided/posterior';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { normalCdf, normalDensity } from '@shared/numerics/normal';
import { Random } from '@shared/numerics/random';
import { describe, expect, it } from 'vitest';
import { inputOf, smallTown } from '../../../support/two-sided';

const town = smallTown(1, { students: 90 });
// An outsider at each kind of school.
for (const school of ['Open', 'Roomy', 'Tight'])
  town.tables.students.findLast(({ assigned }) => assigned === school).away = 1;
const TOWN_POINT = Float64Array.of(0.8, 1.7, -0.6, -1.1, 0.2, 0.6, 0.7, 1.8, 0.4, 0.15);

/** The formula of docs/two-sided.md, straight from the tables, with a fine fixed grid. */
function townByFormula([a0, a1, b0, b1, constant, score, test, scale, tight, girls], correctOutsiders = false) {
  const { students, schools, pairs } = town.tables;
  const cutoffs = [-Infinity, 0, tight, girls];
  const millsSums = [0, 0, 0, 0];
  let total = 0;
  students.forEach((student, i) => {
    const options = schools.map((school, d) => {
      const pair = pairs[4 * i + d];
      const margin = constant + score * student.score + test * pair.test - cutoffs[d];
      const p = school.girls_only && !student.female ? 0 : normalCdf(margin);
      return { p, margin, mean: d === 0 ? a0 + b0 * pair.distance : a1 + b1 * pair.distance, sd: d === 0 ? 1 : scale };
    });
    options.push({ p: 1, mean: 0, sd: 1 });
    const at = schools.findIndex(({ school }) => school === student.assigned);
    const own = options.at(at);
    if (at >= 2) millsSums[at] += normalDensity(own.margin) / own.p;
    if (!(student.away && correctOutsiders)) total += Math.log(own.p);
    if (student.away) return;
    let integral = 0;
    for (let u = -15; u < 18; u += 0.05) {
      const rivals = options.reduce(
        (product, o) => product * (o === own ? 1 : 1 - o.p * normalCdf((o.mean - u) / o.sd)),
        1,
      );
      integral += (0.05 * rivals * normalDensity((u - own.mean) / own.sd)) / own.sd;
    }
    total += Math.log(integral);
  });
  return total + Math.log(millsSums[2]) + Math.log(millsSums[3]);
}

function expectGradient(density, point, tolerance) {
  const gradient = new Float64Array(point.length);
  density(point, gradient);
  point.forEach((_, k) => {
    const at = (shift) =>
      density(
        point.map((x, j) => x + (j === k ? shift : 0)),
        new Float64Array(point.length),
      );
    expect(Math.abs((at(1e-5) - at(-1e-5)) / 2e-5 - gradient[k])).toBeLessThan(tolerance * (1 + Math.abs(gradient[k])));
  });
}

/** A likelihood in double precision, whose differences are not lost in rounding. */
function plainLikelihood(input) {
  const likelihood = likelihoodOf(input);
  return {
    design: likelihood.design,
    evaluate: (parameters, gradient) => likelihood.evaluatePlainly(parameters, gradient),
  };
}

describe('the likelihood', () => {
  it('equals the formula worked out directly', () => {
    const { evaluate } = plainLikelihood(inputOf(town));
    expect(evaluate(TOWN_POINT, TOWN_POINT.slice())).toBeCloseTo(townByFormula(TOWN_POINT), 6);
  });

  it("leaves out the outsiders' chances of admission when it corrects for them", () => {
    const { evaluate } = plainLikelihood(inputOf(town, { correctOutsiders: true }));
    expect(townByFormula(TOWN_POINT, true)).toBeGreaterThan(townByFormula(TOWN_POINT) + 0.1);
    expect(evaluate(TOWN_POINT, TOWN_POINT.slice())).toBeCloseTo(townByFormula(TOWN_POINT, true), 6);
    expectGradient(evaluate, TOWN_POINT, 1e-5);
  });

  it.each([
    ['scaled', 0],
    ['scaled', 0.2],
    ['paper', 0],
    ['paper', 0.2],
  ])('has the gradient that finite differences give, under the %s prior with softness %d', (prior, softness) => {
    const posterior = new Posterior(plainLikelihood(inputOf(town, { prior })), [softness]);
    const point = posterior.toPoint(TOWN_POINT);
    posterior.toParameters(point).forEach((value, k) => expect(value).toBeCloseTo(TOWN_POINT[k], 10));
    expectGradient(posterior.logDensity, point, 1e-5);
  });

  it('has that gradient with no threshold and coefficients by school', () => {
    const likelihood = plainLikelihood(inputOf(threeColleges(1, { students: 24 })));
    const point = Float64Array.from(likelihood.design.parameters, ({ term }, k) =>
      term === 'y' ? -0.5 : 0.4 + 0.01 * k,
    );
    expectGradient(new Posterior(likelihood, [0]).logDensity, point, 1e-5);
  });

  it.each(['scaled', 'paper'])('is the same %s posterior in both coordinates', (prior) => {
    const likelihood = plainLikelihood(inputOf(town, { prior }));
    // The density of the parameters themselves, by a numerical Jacobian. It is triangular, so its diagonal is enough.
    const densityOf = (form, parameters) => {
      const posterior = new Posterior(likelihood, form);
      const point = posterior.toPoint(parameters);
      const slope = (k) => (posterior.toPoint(parameters.map((x, j) => x + (j === k ? 1e-7 : 0)))[k] - point[k]) / 1e-7;
      return point.reduce(
        (sum, _, k) => sum + Math.log(Math.abs(slope(k))),
        posterior.logDensity(point, point.slice()),
      );
    };
    const expected = (parameters) => {
      const scale = parameters[7];
      const sds = [1, scale, 1, scale, 1, 1, 1].map((sd) => 10 * (prior === 'scaled' ? sd : 1));
      const coefficients = sds.reduce((sum, sd, k) => sum + Math.log(normalDensity(parameters[k] / sd) / sd), 0);
      return townByFormula(parameters) + coefficients + Math.log(scale ** -4 * Math.exp(-0.5 / scale ** 2) * scale);
    };
    const other = TOWN_POINT.map((x) => 1.4 * x);
    for (const form of [[0], [0.2]]) {
      expect(densityOf(form, other) - densityOf(form, TOWN_POINT)).toBeCloseTo(
        expected(other) - expected(TOWN_POINT),
        4,
      );
    }
  });
});

describe('the SIMD kernel', () => {
  it.each([
    ['a small town', () => smallTown(2)],
    ['three colleges', () => threeColleges(1, { students: 600 })],
    ['a city', () => mixedCity(1, 'quick')],
  ])('agrees with the plain version near the mode of %s', (_, make) => {
    const likelihood = likelihoodOf(inputOf(make()));
    const { parameters } = findMode(likelihood, () => {});
    const size = parameters.length;
    const products = likelihood.outerProducts(parameters);
    // The spread of each score, which is the natural unit of a gradient.
    const spread = parameters.map((__, k) => Math.sqrt(products[k * size + k]));
    const random = new Random(1, 'near the mode');
    const point = parameters.map((x, k) => x + (0.1 * random.normal()) / (1 + spread[k]));
    const [fast, plain] = [new Float64Array(size), new Float64Array(size)];
    expect(Math.abs(likelihood.evaluate(point, fast) - likelihood.evaluatePlainly(point, plain))).toBeLessThan(0.01);
    fast.forEach((value, k) => expect(Math.abs(value - plain[k])).toBeLessThan(0.005 * spread[k]));
  });

  it.each([0.1, 25])('agrees at a shock scale of %d', (scale) => {
    const likelihood = likelihoodOf(inputOf(town));
    const point = TOWN_POINT.map((x, k) => (k === 7 ? scale : x));
    const [fast, plain] = [point.slice(), point.slice()];
    expect(likelihood.evaluate(point, fast)).toBeCloseTo(likelihood.evaluatePlainly(point, plain), 2);
    fast.forEach((value, k) => expect(Math.abs(value - plain[k])).toBeLessThan(0.01 * (1 + Math.abs(plain[k]))));
  });

  it('hands a wildly improbable placement to the plain version', () => {
    const far = structuredClone(town);
    const student = far.tables.students.findIndex(({ assigned, away }) => assigned === 'Open' && !away);
    far.tables.pairs[4 * student].distance = 60;
    const likelihood = likelihoodOf(inputOf(far));
    const [fast, plain] = [TOWN_POINT.slice(), TOWN_POINT.slice()];
    const value = likelihood.evaluate(TOWN_POINT, fast);
    expect(value).toBeLessThan(townByFormula(TOWN_POINT) - 250);
    expect(value).toBeCloseTo(likelihood.evaluatePlainly(TOWN_POINT, plain), 2);
    expect(fast[2] / plain[2]).toBeCloseTo(1, 4);
  });
});
