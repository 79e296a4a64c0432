import type { Setting } from '../admission/admit';
import { everyPair } from '../admission/rules/lists';
import type { Rules } from '../admission/rules-spec';
import { buildRows } from '../market/copies';
import { compileTerm } from '../market/formula/terms';
import { choiceSetOf, positionInChoiceSet, UNPLACED, type Lists, type Market } from '../market/market';
import { distanceWeights } from '../models/logit/distance-unit';
import type { Tastes, UtilityDraw, UtilitySource } from '../models/model';
import type { ModelResult } from '../models/result';
import type { Known } from '../models/world';
import type { Random } from '../numerics/random';
import { regimeOf } from '../policy/levers';
import { play, type Conduct } from './play';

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
    basis: ModelResult,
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

  of(utilities: Float64Array, student: number): Float64Array {
    return utilities.subarray(this.pairs.offsets[student], this.pairs.offsets[student + 1]);
  }

  /** Each family's best schools, down to its outside option or to a length. */
  ranked(utilities: Float64Array, outside?: Float64Array, lengthOf?: (student: number) => number): Lists {
    return buildRows(this.market.students.ids.length, (student, add) => {
      const [own, schools] = [this.of(utilities, student), choiceSetOf(this.market, student)];
      const wanted = [...own.keys()]
        .filter((k) => !outside || own[k] > outside[student])
        .sort((a, b) => own[b] - own[a]);
      for (const k of wanted.slice(0, lengthOf?.(student))) add(schools[k], 0);
    });
  }

  /** With no outside option, having no place is as bad as the worst school. `perUnit` is the utility of one `unit`. */
  source(
    {
      utilities,
      outside,
      shock,
      ...rest
    }: Omit<UtilityDraw, 'value'> & {
      utilities: Float64Array;
      outside?: Float64Array;
      shock(school: number, random: Random): number;
    },
    unit: UtilitySource['unit'] = this.distance ? 'km' : 'utility',
    perUnit = Math.abs(this.distance || 1),
  ): UtilitySource {
    const tastes: Tastes = {
      terms: this.formulas,
      slope: (term, level) => (this.slopes[term].get(level) ?? NaN) / perUnit,
      freshShock: (school, random) => shock(school, random) / perUnit,
    };
    const value = (student: number, school: number): number => {
      const own = this.of(utilities, student);
      const k = school === UNPLACED ? -1 : positionInChoiceSet(this.market, student, school);
      return (own[k] ?? outside?.[student] ?? own.reduce((least, x) => Math.min(least, x), Infinity)) / perUnit;
    };
    return { unit, warnings: [], outsideOption: outside !== undefined, draw: () => ({ ...rest, value, tastes }) };
  }
}

/** The market without anything that the real families wrote, or got. */
export function unplayed(market: Market): Market {
  const answers = {
    lists: undefined,
    offers: undefined,
    unknownOffers: undefined,
    survey: undefined,
    repeatedChoices: undefined,
  };
  return { ...market, ...answers, students: { ...market.students, assigned: undefined } };
}

/** The market as its files would be after a round under some rules. It has the columns that the real one has. */
export function afterRound(setting: Setting, rules: Rules, source: UtilitySource, conduct: Conduct): Market {
  const { market, seed } = setting;
  const utilities = source.draw(0);
  const blank = { ...unplayed(market), lists: utilities.lists };
  const { admitted, submitted } = play(regimeOf({ ...setting, market: blank }, rules), source, conduct, {
    index: 0,
    seed,
    utilities,
  });
  const { offsets, schools } = submitted.lists;
  const lists = buildRows(offsets.length - 1, (student, add) => {
    const end = Math.min(offsets[student + 1], offsets[student] + (rules.listLimit ?? Infinity));
    for (let at = offsets[student]; at < end; at++) add(schools[at], at);
  });
  return {
    ...blank,
    lists: market.lists && lists,
    students: { ...market.students, assigned: market.students.assigned && admitted.matching.school.slice() },
  };
}
