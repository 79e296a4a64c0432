import { honestyIsSafe } from '../../admission/mechanisms/registry';
import type { Population, Tastes, UtilityDraw } from '../../behaviour/population';
import { UNPLACED, type Lists } from '../../market/market';
import { Random } from '../../numerics/random';
import { quickNormal } from '../../numerics/variates';
import { msg } from '../../text/message';
import type { Input, Layout } from './layout';
import { Gibbs } from './probit/gibbs';
import { placeOf } from './probit/kernel';
import { BOTH, HONEST, type Latent } from './probit/latent';
import { fromDraw } from './probit/parameters';
import { problemOf, type FirstStep, type Problem } from './problem';

/** Enough for utilities to forget the parameters that they were last drawn under. */
const SWEEPS = 20;
/** How many shocks below the outside option a school that nobody wants is put. */
const UNWANTED = 10;

export interface StrategicState {
  first: FirstStep;
  /** Posterior draws of the parameters. */
  draws: Float64Array[];
  /** Each chain's last utilities. */
  latents: Latent[][];
  converged: boolean;
}

function tastesOf({ terms, sectors, programmes }: Layout, slopes: Float64Array, sds: number[][]): Tastes {
  const { design, indexOf, unwanted } = terms;
  const widest = Math.max(...sds.flat());
  const sdOf = new Map(sectors.flatMap((sector, s) => sector.programmes.map((programme, j) => [programme, sds[s][j]])));
  const known = design.terms.map(() => new Map<string | undefined, number>());
  design.parameters.forEach(({ term, level }, at) => {
    const slope = indexOf[at] === slopes.length - 1 ? -1 : (slopes[indexOf[at]] ?? 0);
    known[term].set(level, unwanted.includes(at) ? -UNWANTED * widest : slope);
  });
  return {
    terms: design.terms.map(({ formula }) => formula),
    slope: (term, level) => known[term].get(level) ?? NaN,
    freshShock: (school, random) => (sdOf.get(programmes.of[school]) ?? widest) * quickNormal(random),
  };
}

/** Schools above the outside option, best first. A family's current school is always among them. */
function honestLists({ standing }: Layout, values: Float64Array): Lists {
  const { offsets, schools } = standing.pairs;
  const lists = { offsets: new Int32Array(offsets.length), schools: new Int32Array(schools.length) };
  for (let student = 0, count = 0; student + 1 < offsets.length; student++) {
    const current = standing.everywhere.guaranteed?.[student] ?? UNPLACED;
    const floor = current === UNPLACED ? 0 : Math.min(0, values[standing.pairOf(student, current)]);
    const own: number[] = [];
    for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) if (values[pair] >= floor) own.push(pair);
    for (const pair of own.sort((a, b) => values[b] - values[a])) lists.schools[count++] = schools[pair];
    lists.offsets[student + 1] = count;
  }
  return { ...lists, schools: lists.schools.slice(0, lists.offsets[offsets.length - 1]) };
}

/** Utilities in every list's cone, given a draw of the parameters and some utilities from near it. */
export function drawUtilities(problem: Problem, draw: Float64Array, from: Latent[], random: Random): UtilityDraw {
  const { layout, panels, cellOf } = problem;
  const { standing, optionOf, terms } = layout;
  const { offsets, schools } = standing.pairs;
  const parameters = fromDraw(layout, draw);
  const latents = from.map(({ utilities, inside }) => ({ utilities: utilities.slice(), inside: inside.slice() }));
  const gibbs = new Gibbs(problem);
  for (let n = 0; n < SWEEPS; n++) gibbs.moveUtilities(latents, parameters, random);

  const values = new Float64Array(schools.length).fill(-UNWANTED * Math.max(...parameters.sds.flat()));
  const sincere = cellOf && new Uint8Array(cellOf.length);
  panels.forEach(({ students, size }, s) => {
    const { utilities, inside } = latents[s];
    students.forEach((student, i) => {
      for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) {
        if (!terms.closed[pair]) values[pair] = utilities[placeOf(i, optionOf[schools[pair]], size)];
      }
      if (!sincere) return;
      sincere[student] = Number(
        inside[i] === BOTH ? random.uniform() < parameters.shares[cellOf[student]] : inside[i] === HONEST,
      );
    });
  });
  return {
    lists: honestLists(layout, values),
    value: (student, school) => (school === UNPLACED ? 0 : (values[standing.pairOf(student, school)] ?? NaN)),
    tastes: tastesOf(layout, parameters.slopes, parameters.sds),
    sincere,
  };
}

export function strategicUtilities(input: Input, { first, draws, latents, converged }: StrategicState): Population {
  const problem = problemOf(input, first);
  const { model, seed } = input;
  const message = msg('strategic.modelPoolsYears', { model: model.name });
  const { cohorts } = problem.layout;
  const shared = cohorts.some(({ schools }, at) => cohorts.findIndex((one) => one.schools[0] === schools[0]) < at);
  return {
    unit: problem.layout.terms.numeraire.distance ? 'km' : 'utility',
    warnings: shared ? [{ code: 'pooled-years', message }] : [],
    outsideOption: true,
    converged,
    draw(index) {
      const random = new Random(seed, 'strategic utilities', index);
      return drawUtilities(problem, draws[random.integer(draws.length)], latents[index % latents.length], random);
    },
  };
}

/** The same, with what the model's beliefs say of how families would play other rules. */
export function scenarioUtilities(input: Input, state: StrategicState): Population {
  const source = strategicUtilities(input, state);
  const { beliefs, standing } = problemOf(input, state.first).layout;
  if (beliefs === 'truthful' && !honestyIsSafe(standing.rules)) {
    const sincere = new Uint8Array(input.market.students.ids.length).fill(1);
    return { ...source, draw: (index) => ({ ...source.draw(index), sincere }) };
  }
  return beliefs === 'adaptive' || beliefs === 'coarse' ? { ...source, misjudges: true } : source;
}
