import { PLAIN_RULES } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { afterRound, unplayed } from '../../behaviour/simulated-round';
import { UNPLACED, type Lists, type Market } from '../../market/market';
import { msg } from '../../text/message';
import { knownFrom, refuse, type World, type WorldInput } from '../world';
import { Families } from './known-tastes';

/** Where no school refuses anyone, every student who was placed gets their favourite. */
function atFavourites(market: Market, lists: Lists): Market {
  const assigned = market.students.assigned?.map((school, student) =>
    school === UNPLACED ? school : (lists.schools[lists.offsets[student]] ?? UNPLACED),
  );
  return { ...unplayed(market), lists: market.lists && lists, students: { ...market.students, assigned } };
}

interface Assumed {
  terms: string[];
  fromLists: boolean;
  /** The mean utility of going elsewhere, where families can. */
  outsideWorth?: number;
}

export function logitWorld(
  { market, model, rules, groups, basis }: WorldInput,
  { terms, fromLists, outsideWorth }: Assumed,
): World {
  const truth = knownFrom(basis, model.dryRun?.truth);
  const families = new Families(market, terms, truth, basis, model.reference);
  const hasOutside = outsideWorth !== undefined;
  const implied: Rules | undefined = market.priorities && market.schools.seats && PLAIN_RULES;
  const played =
    !fromLists && !market.priorities && !rules?.priorities?.length && !rules?.orderBy ? undefined : (rules ?? implied);
  const { behaviour = fromLists || !played ? 'truthful' : 'adapt' } = model.dryRun ?? {};
  if (behaviour === 'adapt' && !played) refuse(msg('logit.simulatedFamiliesCannot'), msg('logit.addRulesLet'));
  // The model says nothing of how long a list is, so an honest one is as long as the family's real one.
  const { offsets } = market.lists ?? {};
  const keepsLength = offsets && fromLists && !hasOutside && behaviour === 'truthful';
  const lengthOf = keepsLength ? (student: number): number => offsets[student + 1] - offsets[student] : undefined;

  return {
    truth,
    conduct:
      behaviour === 'adapt'
        ? msg('logit.familiesSubmitLists')
        : msg('logit.familiesListHonestly', { ifAnd: !!keepsLength }),
    simulate(random, seed) {
      const utilities = families.means.map((mean) => mean + random.gumbel());
      const outside = hasOutside
        ? Float64Array.from(market.students.ids, () => outsideWorth + random.gumbel())
        : undefined;
      const source = families.population({ utilities, outside, lengthOf, shock: (_, fresh) => fresh.gumbel() });
      const { lists } = source.draw(0);
      if (played) return { source, market: afterRound({ market, groups, seed }, played, source, { behaviour }) };
      return { source, market: fromLists ? { ...unplayed(market), lists } : atFavourites(market, lists) };
    },
  };
}
