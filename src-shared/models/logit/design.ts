import { compileTerm, type Term } from '../../market/formula/terms';
import { choiceSetOf, longestRow, type Market } from '../../market/market';
import { remembered } from '../../market/remembered';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Observation } from './observations';
import { asProduct, type Product } from './products';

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
  /** After `load`: each term's value at each loaded option, and the index of the coefficient that it multiplies. */
  readonly values: Float64Array[];
  readonly indices: Int32Array[];
  /** The most options that any student has. */
  readonly longest: number;
  private readonly parameterOf: Int32Array[];
  readonly products: (Product | undefined)[];
  /** The school at each loaded option, or -1 for the outside option. */
  readonly schools: Int32Array;
  private readonly places: Int32Array;
  /** The index of every term. */
  readonly all: number[];

  constructor(
    readonly market: Market,
    formulas: string[],
  ) {
    this.terms = formulas.map((formula) => compileTerm(market, formula));
    this.all = [...formulas.keys()];
    this.longest = longestRow(market.choiceSets) + 1;
    this.values = formulas.map(() => new Float64Array(this.longest));
    this.schools = new Int32Array(this.longest);
    this.places = new Int32Array(this.longest);
    this.products = this.terms.map((term) => asProduct(market, term));
    this.parameterOf = this.terms.map((term, t) => {
      const occurs = this.products[t] ? Uint8Array.of(1) : this.checkedLevels(term);
      return Int32Array.from(occurs, (used, code) =>
        used ? this.parameters.push({ term: t, level: term.levels?.[code] }) - 1 : -1,
      );
    });
    this.indices = this.parameterOf.map((own) =>
      new Int32Array(this.longest).fill(own.find((index) => index >= 0) ?? 0),
    );
    if (this.parameters.length > MAX_COEFFICIENTS) {
      throw new InputError({
        code: 'too-many-coefficients',
        cause: msg('logit.modelCoefficientsSeatwise', {
          count: this.parameters.length,
          maxCoefficients: MAX_COEFFICIENTS,
        }),
        remedy: msg('logit.describeSchoolsTheir'),
      });
    }
  }

  /** For many passes over the same students, where a distance would be computed in each. `room` scales the memory. */
  rememberPairs(room = 1): void {
    const { market, terms } = this;
    const costly = [...terms.keys()].filter((t) => terms[t].varies === 'pair' && !this.products[t]);
    const copy = (row: Float64Array, student: number): [Float64Array, number] => {
      const { length } = choiceSetOf(market, student);
      return [row.slice(0, length), length];
    };
    for (const t of costly)
      terms[t] = { ...terms[t], value: remembered(market, terms[t].value, copy, room / costly.length) };
  }

  /** Which levels occur in some choice set. Refuses a term with a missing or infinite value. */
  private checkedLevels(term: Term): Uint8Array {
    const occurs = new Uint8Array(term.levels?.length ?? 1);
    for (let student = 0; student < this.market.students.ids.length; student++) {
      const value = term.value(student);
      const level = term.level(student);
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
  load(student: number, { order, size }: Pick<Observation, 'order' | 'size'>, centre: boolean, only = this.all): void {
    const choiceSet = choiceSetOf(this.market, student);
    const { schools, places } = this;
    // The outside option borrows a school's values and is put right afterwards, which keeps tests out of the loops.
    let outside = -1;
    for (let j = 0; j < size; j++) {
      if (order[j] >= choiceSet.length) outside = j;
      places[j] = outside === j ? 0 : order[j];
      schools[j] = choiceSet[places[j]];
    }
    for (const t of only) {
      const term = this.terms[t];
      const product = this.products[t];
      const values = this.values[t];
      const source = product ? product.school : term.value(student);
      const position = product ? schools : places;
      const factor = product ? product.student[student] : 1;
      const origin = centre && !term.levels && outside !== 0 ? factor * source[position[0]] : 0;
      const roundingError = 1e-14 * Math.abs(origin);
      if (origin === 0) for (let j = 0; j < size; j++) values[j] = factor * source[position[j]];
      else {
        for (let j = 0; j < size; j++) {
          const difference = factor * source[position[j]] - origin;
          values[j] = Math.abs(difference) > roundingError ? difference : 0;
        }
      }
      if (outside >= 0) values[outside] = 0 - origin;
      if (!term.levels) continue;
      const level = term.level(student);
      const indices = this.indices[t];
      const parameterOf = this.parameterOf[t];
      for (let j = 0; j < size; j++) if (j !== outside) indices[j] = parameterOf[level[places[j]]];
    }
    if (outside >= 0) schools[outside] = -1;
  }

  /** Writes the mean utility of each loaded option. */
  utilities(coefficients: Float64Array, size: number, utility: Float64Array, terms = this.all): void {
    utility.fill(0, 0, size);
    for (const t of terms) {
      const values = this.values[t];
      const indices = this.indices[t];
      const only = coefficients[indices[0]];
      if (this.terms[t].levels) for (let j = 0; j < size; j++) utility[j] += values[j] * coefficients[indices[j]];
      else for (let j = 0; j < size; j++) utility[j] += values[j] * only;
    }
  }

  parametersOfTerm(term: number): number[] {
    return this.parameters.flatMap((parameter, index) => (parameter.term === term ? [index] : []));
  }
}
