import { longestRow } from '../../market/market';
import { inverseMills, quickCdf } from '../../numerics/normal';
import type { Random } from '../../numerics/random';
import { fillNormals, normalAbove, normalBelow, quickNormal, weightedIndex } from '../../numerics/variates';
import { settingOf, type Setting } from './design';
import type { StudentIntegral } from './integral';
import type { Likelihood } from './likelihood';
import { openSchools } from './structure';

/** Families' utilities: one for each open pair, and each student's for the outside option. */
export interface FamilyUtilities {
  pairs: Float64Array;
  outside: Float64Array;
}

/** A school's utility for the student in whose set it has this position. Each pair may be asked for only once. */
export type SchoolUtility = (student: number, position: number, school: number) => number;

export function emptyUtilities({ pairStart, own }: { pairStart: Int32Array; own: Int32Array }): FamilyUtilities {
  return { pairs: new Float64Array(pairStart[own.length]), outside: new Float64Array(own.length) };
}

/** Draws utilities exactly from their distribution given the parameters and the observed matching. */
export class LatentSampler {
  private readonly scale: Float64Array;
  private cells = new Float64Array(256);

  constructor(private readonly likelihood: Likelihood) {
    this.scale = new Float64Array(longestRow(likelihood.design.structure.sets) + 1);
  }

  /** Fills `out`. Schools' utilities are drawn on demand, because few of them ever matter. */
  draw(parameters: Float64Array, random: Random, out: FamilyUtilities): SchoolUtility {
    const { design } = this.likelihood;
    const { structure } = design;
    const { pairStart, outsider } = structure;
    const setting = settingOf(design, parameters);
    const integralOf = this.likelihood.integrals(setting, false);

    // An unconditional shock nearly always agrees with what was observed, so all start as one.
    fillNormals(random, out.pairs);
    fillNormals(random, out.outside);
    for (const student of structure.bySet) {
      if (!outsider[student]) this.drawFamily(student, integralOf(student), setting, random, out);
      else {
        // Only the order matters: their own school is the one that they would accept.
        out.pairs.fill(1, pairStart[student], pairStart[student + 1]);
        out.outside[student] = 0;
      }
    }

    const marginal = this.marginalStudents(setting, random);
    return (student, position, school) => {
      const centre = design.school.meanAt(setting.schoolLoadings, student, position, school);
      const cutoff = setting.cutoffs[school];
      const own = structure.own[student];
      if (marginal[school] === student) return cutoff;
      if (position === own) return centre + normalAbove(random, cutoff - centre);
      const held = own < 0 ? out.outside[student] : out.pairs[pairStart[student] + own];
      const wanted = out.pairs[pairStart[student] + position] > held;
      return centre + (wanted ? normalBelow(random, cutoff - centre) : quickNormal(random));
    };
  }

  /** Turns a student's standard normal shocks into utilities, drawing again those that would upset their placement. */
  private drawFamily(
    student: number,
    integral: StudentIntegral,
    { scales }: Setting,
    random: Random,
    { pairs, outside }: FamilyUtilities,
  ): void {
    const { structure } = this.likelihood.design;
    const { scaleOf } = structure;
    const { mean, margin } = integral;
    const { scale } = this;
    const open = openSchools(structure, student);
    const count = open.length;
    const start = structure.pairStart[student];
    const own = structure.own[student] < 0 ? count : structure.own[student];
    for (let k = 0; k < count; k++) scale[k] = scales[scaleOf[open[k]]];
    scale[count] = 1;
    const best = this.ownUtility(integral, own, count + 1, random);
    for (let k = 0; k < count; k++) {
      const utility = mean[k] + scale[k] * pairs[start + k];
      pairs[start + k] = utility;
      if (utility > best && k !== own && random.uniform() >= quickCdf(-margin[k])) {
        pairs[start + k] = mean[k] + scale[k] * rivalShock(random, (best - mean[k]) / scale[k], margin[k]);
      }
    }
    if (own === count) outside[student] = best;
    else pairs[start + own] = best;
    if (outside[student] > best) outside[student] = normalBelow(random, best);
  }

  /** By rejection. The product over rivals rises with utility, so the grid bounds it above and below in each cell. */
  private ownUtility(integral: StudentIntegral, own: number, options: number, random: Random): number {
    const { mean, margin, grid } = integral;
    const { start, step, count, product } = grid;
    const { scale } = this;
    const density = (utility: number): number => Math.exp(-0.5 * ((utility - mean[own]) / scale[own]) ** 2);
    const highestDensity = (cell: number): number =>
      density(Math.min(start + (cell + 1) * step, Math.max(start + cell * step, mean[own])));
    const productExceeds = (utility: number, needed: number): boolean => {
      if (integral.productAt) return integral.productAt(utility) > needed;
      let result = 1;
      for (let k = 0; k < options && result > needed; k++) {
        const z = (utility - mean[k]) / scale[k];
        if (k !== own && z < 5 && margin[k] > -5) result *= 1 - quickCdf(margin[k]) * quickCdf(-z);
      }
      return result > needed;
    };
    if (this.cells.length < count) this.cells = new Float64Array(2 * count);
    for (let cell = 0; cell + 1 < count; cell++) this.cells[cell] = product[cell + 1] * highestDensity(cell);
    for (;;) {
      const cell = weightedIndex(random, this.cells, count - 1);
      const utility = start + (cell + random.uniform()) * step;
      const needed = (random.uniform() * this.cells[cell]) / density(utility);
      if (needed < product[cell]) return utility;
      if (needed <= product[cell + 1] && productExceeds(utility, needed)) return utility;
    }
  }

  /** For each full school, the student who sits exactly at its cutoff. Otherwise -1. */
  private marginalStudents({ schoolLoadings, cutoffs }: Setting, random: Random): Int32Array {
    const { structure, school: side } = this.likelihood.design;
    const marginal = new Int32Array(cutoffs.length).fill(-1);
    for (const school of structure.full) {
      const students = structure.enrolled[school];
      const margin = (student: number): number =>
        side.meanAt(schoolLoadings, student, structure.own[student], school) - cutoffs[school];
      marginal[school] =
        students[
          weightedIndex(
            random,
            students.map((student) => inverseMills(margin(student))),
          )
        ];
    }
    return marginal;
  }
}

/** A rival's shock, given that the rival did not both beat `bound` and accept the student. */
function rivalShock(random: Random, bound: number, margin: number): number {
  const above = quickCdf(-margin) * quickCdf(-bound);
  return random.uniform() * (above + quickCdf(bound)) < above ? normalAbove(random, bound) : normalBelow(random, bound);
}
