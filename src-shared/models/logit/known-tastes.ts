import { everyPair } from '../../admission/rules/lists';
import type { Population, Tastes } from '../../behaviour/population';
import { knownPopulation, type KnownUtilities } from '../../behaviour/simulated-round';
import { compileTerm } from '../../market/formula/terms';
import type { Lists, Market } from '../../market/market';
import type { Random } from '../../numerics/random';
import type { FitResult } from '../result';
import type { Known } from '../world';
import { distanceWeights } from './distance-unit';

/** A constant with no finite estimate is put this far below the least that has one. */
const UNWANTED = 5;

/** What the one-sided estimators share: a mean utility for each pair, from known coefficients. */
export class Families {
  readonly pairs: Lists;
  readonly means: Float64Array;
  /** The coefficient that turns utility into km. */
  readonly distance?: number;
  private readonly slopes: Map<string | undefined, number>[];

  constructor(
    private readonly market: Market,
    private readonly formulas: string[],
    known: Known[],
    basis: FitResult,
    reference?: string,
  ) {
    const terms = formulas.map((formula) => compileTerm(market, formula));
    this.pairs = everyPair(market);
    this.means = new Float64Array(this.pairs.schools.length);
    this.slopes = terms.map(({ formula, levels, constants }) => {
      const own = new Map(
        known
          .filter(({ side, term }) => side === 'student' && term === formula)
          .map(({ level, value }) => [level, value]),
      );
      const references = basis.terms.find(({ term }) => term === formula)?.references ?? [];
      const lost = constants ? [...own.values()].reduce((least, value) => Math.min(least, value), 0) - UNWANTED : 0;
      return new Map(
        (levels ?? [undefined]).map((level) => [level, own.get(level) ?? (references.includes(level!) ? 0 : lost)]),
      );
    });
    terms.forEach((term, t) => {
      const byLevel = (term.levels ?? [undefined]).map((level) => this.slopes[t].get(level)!);
      for (let student = 0; student < market.students.ids.length; student++) {
        const [values, levels, start] = [term.value(student), term.level(student), this.pairs.offsets[student]];
        for (let k = 0; start + k < this.pairs.offsets[student + 1]; k++) {
          if (!Number.isFinite(values[k] + levels[k])) throw term.invalid(student, k);
          this.means[start + k] += values[k] * byLevel[levels[k]];
        }
      }
    });
    const weights = distanceWeights(market, terms, reference);
    this.distance =
      weights.reduce((sum, { term, level, weight }) => sum + weight * (this.slopes[term].get(level) ?? 0), 0) ||
      undefined;
  }

  /** `perUnit` is the utility of one `unit`. */
  population(
    known: Omit<KnownUtilities, 'tastes'> & { shock(school: number, random: Random): number },
    unit: Population['unit'] = this.distance ? 'km' : 'utility',
    perUnit = Math.abs(this.distance || 1),
  ): Population {
    const tastes: Tastes = {
      terms: this.formulas,
      slope: (term, level) => (this.slopes[term].get(level) ?? NaN) / perUnit,
      freshShock: (school, random) => known.shock(school, random) / perUnit,
    };
    return knownPopulation(this.market, { ...known, tastes }, unit, perUnit);
  }
}
