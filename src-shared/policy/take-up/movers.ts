import { listsOf, seatsOf } from '../../admission/clearing/prepare-round';
import { compileTerm } from '../../market/formula/terms';
import { choiceSetOf, type Lists, type Market } from '../../market/market';
import { cholesky, choleskySolve, dot } from '../../numerics/linear-algebra';
import { mean } from '../../numerics/summary';
import { knowsDistance, MOVES, type Answered } from './observed';

// Where a student who declines, and stays in the system, ends up: a logit over the other schools, by whether each was
// the first choice, was listed above the offer or was listed at all, by its distance, and by its size.

const TRAITS = 5;
const [MOST_MOVERS, STEPS, PRIOR_SD] = [2000, 50, 5];

/** Visits each school but the one offered. `x` is valid until the next visit. */
export type Alternatives = (student: number, offered: number, visit: (school: number, x: Float64Array) => void) => void;

export function alternativesIn(market: Market, lists: Lists, seats: Int32Array): Alternatives {
  const distance = knowsDistance(market) ? compileTerm(market, 'distance') : undefined;
  const [x, sizes] = [new Float64Array(TRAITS), Float64Array.from(seats, Math.log1p)];
  const positions = new Int32Array(seats.length).fill(-1);
  return (student, offered, visit) => {
    const [schools, list] = [
      choiceSetOf(market, student),
      lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]),
    ];
    const km = distance?.value(student).subarray(0, schools.length);
    const usual = km?.includes(NaN) ? mean(km.filter(Number.isFinite)) || 0 : 0;
    list.forEach((school, at) => (positions[school] = at));
    const held = positions[offered] ?? -1;
    for (let k = 0; k < schools.length; k++) {
      if (schools[k] === offered) continue;
      const at = positions[schools[k]];
      x[0] = Number(at === 0);
      x[1] = Number(at >= 0 && (held < 0 || at < held));
      x[2] = Number(at >= 0);
      x[3] = Math.log1p(Math.max(0, km && Number.isFinite(km[k]) ? km[k] : usual));
      x[4] = sizes[schools[k]];
      visit(schools[k], x);
    }
    for (const school of list) positions[school] = -1;
  };
}

export function fitMovers(market: Market, answers: Answered[]): Float64Array {
  const alternatives = alternativesIn(market, listsOf(market), seatsOf(market));
  const movers = answers.filter(({ answer }) => answer === MOVES);
  const every = Math.ceil(movers.length / MOST_MOVERS);
  const cases = movers
    .filter((_, at) => at % every === 0)
    .map(({ student, school, enrolled }) => {
      const all: { school: number; x: Float64Array }[] = [];
      alternatives(student, school, (other, x) => all.push({ school: other, x: x.slice() }));
      return { all, chosen: all.find((one) => one.school === enrolled)?.x };
    });
  let slopes = new Float64Array(TRAITS);
  for (let step = 0; step < STEPS; step++) {
    const score = slopes.map((slope) => -slope / PRIOR_SD ** 2);
    const hessian = new Float64Array(TRAITS ** 2).map((_, at) => (at % (TRAITS + 1) === 0 ? PRIOR_SD ** -2 : 0));
    for (const { all, chosen } of cases) {
      if (!chosen) continue;
      const weights = all.map(({ x }) => Math.exp(dot(slopes, x)));
      const [total, centre] = [weights.reduce((a, b) => a + b), new Float64Array(TRAITS)];
      all.forEach(({ x }, at) => {
        for (let j = 0; j < TRAITS; j++) {
          centre[j] += (weights[at] / total) * x[j];
          for (let k = 0; k <= j; k++) hessian[j * TRAITS + k] += (weights[at] / total) * x[j] * x[k];
        }
      });
      for (let j = 0; j < TRAITS; j++) {
        score[j] += chosen[j] - centre[j];
        for (let k = 0; k <= j; k++) hessian[j * TRAITS + k] -= centre[j] * centre[k];
      }
    }
    const move = choleskySolve(cholesky(hessian, TRAITS)!, score);
    const longest = Math.max(...move.map(Math.abs));
    slopes = slopes.map((slope, k) => slope + move[k] / Math.max(1, longest));
    if (longest < 1e-5) break;
  }
  return slopes;
}
