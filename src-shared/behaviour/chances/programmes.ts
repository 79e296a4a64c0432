import { sitesBy } from '../../admission/rules/seat-limits';
import { namesIn, parseFormula, quoteName } from '../../market/formula/parse';
import type { Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Cohort } from './cohorts';

/** What families have tastes for. It is the schools, unless each year's seats have a row of their own. */
export interface Programmes {
  names: string[];
  /** One a school. */
  of: Int32Array;
}

function programmesBy(market: Market, formula: string): Programmes {
  const { names, siteOf } = sitesBy(market, formula);
  return { names, of: siteOf };
}

function repeatedIn(cohorts: Cohort[], { of }: Programmes): number | undefined {
  for (const { schools } of cohorts) {
    const own = Array.from(schools, (school) => of[school]);
    const twice = own.find((programme, k) => own.indexOf(programme) < k);
    if (twice !== undefined) return twice;
  }
  return undefined;
}

export function programmesOf(
  market: Market,
  model: { programme?: string; student: string[] },
  cohorts: Cohort[],
): Programmes {
  const { ids, attributes } = market.schools;
  if (model.programme !== undefined) {
    const named = programmesBy(market, model.programme);
    const twice = repeatedIn(cohorts, named);
    if (twice === undefined) return named;
    throw new InputError({
      code: 'bad-study',
      cause: msg('behaviour.twoSchoolsOne', { name: named.names[twice], programme: model.programme }),
      remedy: msg('behaviour.chooseColumnSays'),
    });
  }
  // An attribute in the terms that tells apart the schools of each segment, and recurs across segments, names them.
  const used = model.student.flatMap((term) => namesIn(parseFormula(term)).map(({ name }) => name.toLowerCase()));
  const found = attributes
    .filter(({ kind, name }) => kind === 'text' && name !== 'segment' && used.includes(name.toLowerCase()))
    .map(({ name }) => programmesBy(market, quoteName(name)))
    .find((one) => one.names.length < ids.length && repeatedIn(cohorts, one) === undefined);
  return found ?? { names: ids, of: Int32Array.from(ids.keys()) };
}
