import { InputError } from '../../contract/errors';
import { compileTerm, type Term } from '../../formula/terms';
import { choiceSetOf, longestRow, type Market } from '../../market/market';
import type { Observation } from './observations';

/** Beyond this, the Hessian's Cholesky factor takes minutes and gigabytes. */
const MAX_COEFFICIENTS = 4000;

export interface Parameter {
  term: number;
  level?: string;
}

/**
 * A logit's terms against a market. Each term gives a school one value and the index of one coefficient,
 * so school constants are indices and there is no matrix of dummies.
 */
export class Design {
  readonly terms: Term[];
  readonly parameters: Parameter[] = [];
  /** After `load`: term t of the j-th school is at `j * terms.length + t`. */
  readonly values: Float64Array;
  readonly indices: Int32Array;
  private readonly parameterOf: Int32Array[];

  constructor(
    readonly market: Market,
    formulas: string[],
  ) {
    this.terms = formulas.map((formula) => compileTerm(market, formula));
    this.values = new Float64Array(longestRow(market.choiceSets) * formulas.length);
    this.indices = new Int32Array(this.values.length);
    this.parameterOf = this.terms.map((term, t) => {
      const occurs = this.checkedLevels(term);
      return Int32Array.from(occurs, (used, code) =>
        used ? this.parameters.push({ term: t, level: term.levels?.[code] }) - 1 : -1,
      );
    });
    if (this.parameters.length > MAX_COEFFICIENTS) {
      throw new InputError({
        code: 'too-many-coefficients',
        cause: `The model has ${this.parameters.length} coefficients, and Seatwise can fit ${MAX_COEFFICIENTS}.`,
        remedy: 'Describe schools by their attributes instead of one constant each, or study one region at a time.',
      });
    }
  }

  /** Which levels occur in some choice set. Refuses a term with a missing or infinite value. */
  private checkedLevels(term: Term): Uint8Array {
    const occurs = new Uint8Array(term.levels?.length ?? 1);
    for (let student = 0; student < this.market.students.ids.length; student++) {
      const [value, level] = [term.value(student), term.level(student)];
      const size = choiceSetOf(this.market, student).length;
      for (let k = 0; k < size; k++) {
        if (!Number.isFinite(value[k] + level[k])) throw term.invalid(student, k);
        occurs[level[k]] = 1;
      }
    }
    return occurs;
  }

  /**
   * Fills `values` and `indices` for some of a student's schools. A logit sees only differences, so `centre`
   * measures each term without levels from the first school, which keeps large values from costing precision.
   */
  load(student: number, { order, size }: Pick<Observation, 'order' | 'size'>, centre: boolean): void {
    const { terms, values, indices } = this;
    for (let t = 0; t < terms.length; t++) {
      const value = terms[t].value(student);
      const level = terms[t].level(student);
      const parameterOf = this.parameterOf[t];
      const origin = centre && !terms[t].levels ? value[order[0]] : 0;
      const roundingError = 1e-14 * Math.abs(origin);
      for (let j = 0, at = t; j < size; j++, at += terms.length) {
        const difference = value[order[j]] - origin;
        values[at] = Math.abs(difference) > roundingError ? difference : 0;
        indices[at] = parameterOf[level[order[j]]];
      }
    }
  }

  /** The mean utility of the j-th loaded school. */
  utility(j: number, coefficients: Float64Array): number {
    let sum = 0;
    const end = (j + 1) * this.terms.length;
    for (let at = j * this.terms.length; at < end; at++) sum += this.values[at] * coefficients[this.indices[at]];
    return sum;
  }

  parametersOfTerm(term: number): number[] {
    return this.parameters.flatMap((parameter, index) => (parameter.term === term ? [index] : []));
  }
}
