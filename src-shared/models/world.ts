import type { Population } from '../behaviour/population';
import type { Market } from '../market/market';
import type { Random } from '../numerics/random';
import { asTyped } from '../text/cells';
import { didYouMean, InputError, quoteList } from '../text/errors';
import { msg, type Text } from '../text/message';
import type { KnownValue } from './dry-run-spec';
import type { ModelInput } from './estimator';
import type { ModelSpec } from './keys';
import type { Coefficient, FitResult } from './result';

export type Named = Pick<Coefficient, 'side' | 'term' | 'level'>;
export type Known = Named & { value: number };

/** A market whose lists and placements come from known preferences, with those preferences. */
export interface Simulated {
  market: Market;
  /** Every draw of it is the same: what these families and schools really want. */
  source: Population;
}

/** Preferences of the kind that an estimator assumes, among the project's own students and schools. */
export interface World {
  /** What the estimator should find. */
  truth: Known[];
  /** How families behave, in a sentence. */
  conduct: Text;
  /** `seed` is that of the market's lottery. */
  simulate(random: Random, seed: number): Simulated;
}

export interface WorldInput<Spec = ModelSpec> extends ModelInput<Spec> {
  groups: Record<string, string>;
  /** The fit of the real data, which the known preferences start from. */
  basis: FitResult;
}

export const isSame = (a: Named, b: Omit<Named, 'side'> & { side: string }): boolean =>
  a.side === b.side && a.term === b.term && a.level === b.level;

export function refuse(cause: Text, remedy: Text): never {
  throw new InputError({ code: 'bad-dry-run', cause, remedy });
}

/** The fit's coefficients, with the study's values in place of those that it names. */
export function knownFrom({ coefficients }: FitResult, given: KnownValue[] = []): Known[] {
  const names = (one: KnownValue, { side, term, level }: Named): boolean =>
    one.side === side && one.term === term && (one.level === undefined || one.level === level);
  for (const one of given) {
    if (one.side === 'scale' && one.value <= 0)
      refuse(msg('models.dryRunSets', { one: one.value }), msg('models.makePositive'));
    if (coefficients.some((coefficient) => names(one, coefficient))) continue;
    const terms = [...new Set(coefficients.filter(({ side }) => side === one.side).map(({ term }) => term))];
    const cause = msg('models.dryRunSetsTerm', {
      side: one.side,
      term: asTyped(one.term),
      level: one.level ? msg('models.at3', { level: one.level }) : '',
    });
    refuse(
      cause,
      terms.includes(one.term)
        ? msg('models.checkLevel')
        : msg('models.side', { guess: didYouMean(one.term, terms), terms: quoteList(terms) || msg('models.none') }),
    );
  }
  return coefficients.map(({ side, term, level, estimate }) => ({
    side,
    term,
    ...(level !== undefined && { level }),
    value: given.findLast((one) => names(one, { side, term, level }))?.value ?? estimate,
  }));
}
