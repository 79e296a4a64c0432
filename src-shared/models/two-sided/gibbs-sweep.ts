import { ridgedCholesky } from '../../numerics/bhhh';
import { choleskySolve, solveUpper } from '../../numerics/linear-algebra';
import type { Random } from '../../numerics/random';
import { gammaVariate, normalAbove, normalBelow, normalVector, quickNormal } from '../../numerics/variates';
import { settingOf, type Design } from './design';
import type { FamilyUtilities } from './latent';
import { PRIOR_VARIANCE, SCALE_PRIOR, scaleParameters } from './prior';
import type { Side } from './side';
import { informs, openSchools } from './structure';

export interface GibbsState {
  parameters: Float64Array;
  families: FamilyUtilities;
  /** Each school's utility for each student, by open pair. */
  schools: Float64Array;
}

/** The steps of He, Sinha and Sun's Appendices D.3 and F, which draw every utility in turn. */
export class GibbsSweep {
  private readonly schoolOf: Int32Array;
  private readonly familyMeans: Float64Array;
  private readonly schoolMeans: Float64Array;
  private readonly familyProducts: Float64Array;
  private readonly schoolProducts: Float64Array;
  private readonly scaleParameter: Int32Array;

  constructor(private readonly design: Design) {
    const { structure, first } = design;
    const { pairStart, outsider } = structure;
    const pairs = pairStart[outsider.length];
    this.schoolOf = new Int32Array(pairs);
    outsider.forEach((_, student) => this.schoolOf.set(openSchools(structure, student), pairStart[student]));
    this.familyMeans = new Float64Array(pairs);
    this.schoolMeans = new Float64Array(pairs);
    this.familyProducts = design.student.crossProducts(first.scale, {
      ...informs(structure, 'student'),
      school: () => true,
    });
    this.schoolProducts = design.school.crossProducts(first.scale, informs(structure, 'school'));
    this.scaleParameter = scaleParameters(design);
  }

  /** Changes the state in place. */
  run(state: GibbsState, sweeps: number, random: Random): void {
    const { student, school, first } = this.design;
    this.findMeans(student, state.parameters, this.familyMeans);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const { cutoffs, scales } = settingOf(this.design, state.parameters);
      this.findMeans(school, state.parameters, this.schoolMeans);
      this.drawSchools(state, cutoffs, random);
      this.drawFamilies(state, cutoffs, scales, random);
      this.drawCoefficients(state, random);
      this.findMeans(student, state.parameters, this.familyMeans);
      if (first.cutoff > first.scale) this.drawScales(state, random);
    }
  }

  private findMeans(side: Side, parameters: Float64Array, out: Float64Array): void {
    const { pairStart, own } = this.design.structure;
    const loadings = side.loadings(parameters);
    for (let student = 0; student < own.length; student++) side.means(loadings, student, out, pairStart[student]);
  }

  /** A school's own students must beat all who wanted it. The least of them is its new cutoff, and bounds the rest. */
  private drawSchools({ families, schools, parameters }: GibbsState, cutoffs: Float64Array, random: Random): void {
    const { pairStart, own, screens, full, enrolled, threshold } = this.design.structure;
    const { schoolOf, schoolMeans: means } = this;
    const held = (student: number): number =>
      own[student] < 0 ? families.outside[student] : families.pairs[pairStart[student] + own[student]];
    const floors = new Float64Array(cutoffs.length).fill(threshold ? 0 : -Infinity);
    for (let student = 0; student < own.length; student++) {
      for (let pair = pairStart[student], best = held(student); pair < pairStart[student + 1]; pair++) {
        if (families.pairs[pair] > best && schools[pair] > floors[schoolOf[pair]])
          floors[schoolOf[pair]] = schools[pair];
      }
    }
    enrolled.forEach((students, school) => {
      if (!screens[school]) return;
      let least = Infinity;
      for (const student of students) {
        const pair = pairStart[student] + own[student];
        schools[pair] = means[pair] + normalAbove(random, floors[school] - means[pair]);
        least = Math.min(least, schools[pair]);
      }
      const k = full.indexOf(school);
      if (k >= 0) parameters[this.design.first.cutoff + k] = cutoffs[school] = least;
    });
    for (let student = 0; student < own.length; student++) {
      const [best, ownPair] = [held(student), pairStart[student] + own[student]];
      for (let pair = pairStart[student]; pair < pairStart[student + 1]; pair++) {
        if (pair === ownPair || !screens[schoolOf[pair]]) continue;
        const wanted = families.pairs[pair] > best;
        schools[pair] =
          means[pair] + (wanted ? normalBelow(random, cutoffs[schoolOf[pair]] - means[pair]) : quickNormal(random));
      }
    }
  }

  /** A student's own option must beat every other within reach. */
  private drawFamilies(
    { families, schools }: GibbsState,
    cutoffs: Float64Array,
    scales: Float64Array,
    random: Random,
  ): void {
    const { pairStart, own, outsider, scaleOf } = this.design.structure;
    const { schoolOf, familyMeans: means } = this;
    const { pairs, outside } = families;
    for (let student = 0; student < own.length; student++) {
      if (outsider[student]) continue;
      const ownPair = own[student] < 0 ? -1 : pairStart[student] + own[student];
      let rival = ownPair < 0 ? -Infinity : outside[student];
      for (let pair = pairStart[student]; pair < pairStart[student + 1]; pair++) {
        if (pair !== ownPair && schools[pair] >= cutoffs[schoolOf[pair]] && pairs[pair] > rival) rival = pairs[pair];
      }
      let best: number;
      if (ownPair < 0) best = outside[student] = normalAbove(random, rival);
      else {
        const scale = scales[scaleOf[schoolOf[ownPair]]];
        best = pairs[ownPair] = means[ownPair] + scale * normalAbove(random, (rival - means[ownPair]) / scale);
        outside[student] = normalBelow(random, best);
      }
      for (let pair = pairStart[student]; pair < pairStart[student + 1]; pair++) {
        if (pair === ownPair) continue;
        const scale = scales[scaleOf[schoolOf[pair]]];
        const withinReach = schools[pair] >= cutoffs[schoolOf[pair]];
        pairs[pair] =
          means[pair] + scale * (withinReach ? normalBelow(random, (best - means[pair]) / scale) : quickNormal(random));
      }
    }
  }

  /** Bayesian regressions of each side's utilities on its terms. Levels share no coefficient, so one solve serves. */
  private drawCoefficients({ parameters, families, schools }: GibbsState, random: Random): void {
    const { student, school, first, structure, prior } = this.design;
    const size = first.scale;
    const [byFamily, bySchool] = [student.zeros(), school.zeros()];
    for (let i = 0; i < structure.own.length; i++) {
      if (!structure.outsider[i]) student.addToLoadings(families.pairs, i, byFamily, structure.pairStart[i]);
      school.addToLoadings(schools, i, bySchool, structure.pairStart[i]);
    }
    const moments = new Float64Array(size);
    student.addToParameters(byFamily, moments);
    school.addToParameters(bySchool, moments);
    const weight = Float64Array.from(this.scaleParameter, (at) => (at < 0 ? 1 : parameters[at] ** -2));
    const precision = this.familyProducts.map((value, at) => value * weight[at % size] + this.schoolProducts[at]);
    for (let k = 0; k < size; k++) precision[k * size + k] += (prior === 'scaled' ? weight[k] : 1) / PRIOR_VARIANCE;
    const factor = ridgedCholesky(precision, size);
    const centre = choleskySolve(
      factor,
      moments.map((value, k) => value * weight[k]),
    );
    solveUpper(factor, normalVector(random, size)).forEach((shock, k) => (parameters[k] = centre[k] + shock));
  }

  private drawScales({ parameters, families }: GibbsState, random: Random): void {
    const { first, structure, prior } = this.design;
    const { pairStart, outsider, scaleOf } = structure;
    const [counts, squares] = [0, 0].map(() => new Float64Array(structure.scaled.length + 1));
    for (let student = 0; student < outsider.length; student++) {
      if (outsider[student]) continue;
      for (let pair = pairStart[student]; pair < pairStart[student + 1]; pair++) {
        const residual = families.pairs[pair] - this.familyMeans[pair];
        counts[scaleOf[this.schoolOf[pair]]]++;
        squares[scaleOf[this.schoolOf[pair]]] += residual * residual;
      }
    }
    this.scaleParameter.forEach((at, k) => {
      if (at < 0 || prior !== 'scaled') return;
      counts[at - first.scale + 1]++;
      squares[at - first.scale + 1] += parameters[k] ** 2 / PRIOR_VARIANCE;
    });
    for (let s = 1; s < counts.length; s++) {
      const variance = (SCALE_PRIOR.rate + squares[s] / 2) / gammaVariate(random, SCALE_PRIOR.shape + counts[s] / 2);
      parameters[first.scale + s - 1] = Math.sqrt(variance);
    }
  }
}
