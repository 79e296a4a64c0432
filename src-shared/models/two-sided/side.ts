import { openSchools, type Pairs, type Structure } from './structure';

/** Part of a term: for each school, the parameter that applies (or -1) and the number that multiplies it. */
export interface Column {
  term: number;
  parameter: Int32Array;
  school: Float64Array;
}

/** The columns that share a factor. That factor belongs to the student or to the pair, or is 1. */
export interface Feature {
  student?: Float64Array;
  pair?: Float64Array;
  columns: Column[];
}

/**
 * One side's mean utility, as a sum over features of a value times a loading that depends only on the school.
 * Most terms are a student's number times a school's, so few features need a value for every pair.
 * The first feature is the constant 1. Loadings, and gradients with respect to them, have one row a feature.
 */
export class Side {
  readonly schools: number;

  constructor(
    readonly structure: Structure,
    readonly features: Feature[],
  ) {
    this.schools = structure.levelOf.length;
  }

  /** This side with a further constant at each school, whose parameter is given. */
  withConstants(parameter: Int32Array): Side {
    const [{ columns }, ...rest] = this.features;
    const added = { term: -1, parameter, school: new Float64Array(this.schools).fill(1) };
    return new Side(this.structure, [{ columns: [...columns, added] }, ...rest]);
  }

  zeros(): Float64Array {
    return new Float64Array(this.features.length * this.schools);
  }

  loadings(parameters: Float64Array): Float64Array {
    const loadings = this.zeros();
    this.features.forEach(({ columns }, f) => {
      for (const { parameter, school } of columns) {
        for (let d = 0; d < this.schools; d++) {
          if (parameter[d] >= 0) loadings[f * this.schools + d] += parameters[parameter[d]] * school[d];
        }
      }
    });
    return loadings;
  }

  /** Adds a gradient with respect to the loadings to one with respect to the parameters. */
  addToParameters(byLoading: Float64Array, gradient: Float64Array): void {
    this.features.forEach(({ columns }, f) => {
      for (const { parameter, school } of columns) {
        for (let d = 0; d < this.schools; d++) {
          if (parameter[d] >= 0) gradient[parameter[d]] += byLoading[f * this.schools + d] * school[d];
        }
      }
    });
  }

  value(f: number, student: number, position: number): number {
    const { student: own, pair } = this.features[f];
    return pair ? pair[this.structure.pairStart[student] + position] : own ? own[student] : 1;
  }

  meanAt(loadings: Float64Array, student: number, position: number, school: number): number {
    let sum = loadings[school];
    for (let f = 1; f < this.features.length; f++) {
      sum += this.value(f, student, position) * loadings[f * this.schools + school];
    }
    return sum;
  }

  /** Writes the mean at each of a student's open schools, from `out[at]`. */
  means(loadings: Float64Array, student: number, out: Float64Array, at = 0): void {
    const { sets, pairStart } = this.structure;
    const [schools, first, start] = [sets.schools, sets.offsets[sets.setOf[student]], pairStart[student]];
    const count = pairStart[student + 1] - start;
    for (let k = 0; k < count; k++) out[at + k] = loadings[schools[first + k]];
    for (let f = 1; f < this.features.length; f++) {
      const { student: own, pair } = this.features[f];
      const row = f * this.schools;
      const weight = own ? own[student] : 1;
      if (pair) for (let k = 0; k < count; k++) out[at + k] += pair[start + k] * loadings[row + schools[first + k]];
      else if (weight !== 0) for (let k = 0; k < count; k++) out[at + k] += weight * loadings[row + schools[first + k]];
    }
  }

  /** The transpose of `means`: adds a gradient with respect to one student's means to one by loading. */
  addToLoadings(byMean: ArrayLike<number>, student: number, byLoading: Float64Array, at = 0): void {
    const { sets, pairStart } = this.structure;
    const [schools, first, start] = [sets.schools, sets.offsets[sets.setOf[student]], pairStart[student]];
    const count = pairStart[student + 1] - start;
    for (let f = 0; f < this.features.length; f++) {
      const { student: own, pair } = this.features[f];
      const row = f * this.schools;
      const weight = own ? own[student] : 1;
      if (pair) for (let k = 0; k < count; k++) byLoading[row + schools[first + k]] += pair[start + k] * byMean[at + k];
      else if (weight !== 0)
        for (let k = 0; k < count; k++) byLoading[row + schools[first + k]] += weight * byMean[at + k];
    }
  }

  /** For each school, the lower triangle of the features' cross-products over the students who count. */
  private moments(counts: Pairs): Float64Array {
    const { features, structure } = this;
    const { bySet, sets, pairStart } = structure;
    const width = features.length;
    const moments = new Float64Array(this.schools * width * width);
    // Products of the students' own numbers are the same at every school of a set, so they are summed once.
    const [values, ofSet] = [new Float64Array(width), new Float64Array(width * width)];
    bySet.forEach((student, place) => {
      const [open, start] = [openSchools(structure, student), pairStart[student]];
      if (counts.student(student)) {
        for (let f = 0; f < width; f++) {
          const { pair, student: own } = features[f];
          values[f] = own ? own[student] : 1;
          for (let g = 0; g <= f; g++) {
            const [at, product, other] = [f * width + g, values[f] * values[g], features[g].pair];
            const dense = pair ?? other;
            if (!dense) ofSet[at] += product;
            else if (product !== 0) {
              for (let k = 0; k < open.length; k++) {
                const second = pair && other ? other[start + k] : 1;
                moments[open[k] * width * width + at] += product * dense[start + k] * second;
              }
            }
          }
        }
      }
      if (sets.setOf[bySet[place + 1]] === sets.setOf[student]) return;
      for (const d of open) for (let at = 0; at < ofSet.length; at++) moments[d * ofSet.length + at] += ofSet[at];
      ofSet.fill(0);
    });
    return moments;
  }

  /** The cross-products of the parameters' regressors, over the pairs that count. */
  crossProducts(size: number, counts: Pairs): Float64Array {
    const width = this.features.length;
    const moments = this.moments(counts);
    const products = new Float64Array(size * size);
    const columns = this.features.flatMap((feature, f) => feature.columns.map((column) => ({ ...column, f })));
    for (let d = 0; d < this.schools; d++) {
      if (!counts.school(d)) continue;
      const present = columns.filter(({ parameter }) => parameter[d] >= 0);
      for (const a of present) {
        for (const b of present) {
          const moment = moments[(d * width + Math.max(a.f, b.f)) * width + Math.min(a.f, b.f)];
          products[a.parameter[d] * size + b.parameter[d]] += moment * a.school[d] * b.school[d];
        }
      }
    }
    return products;
  }
}
