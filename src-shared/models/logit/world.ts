import type { Rules } from '../../admission/rules-spec';
import { afterRound, Families, unplayed } from '../../behaviour/known-tastes';
import { UNPLACED, type Lists, type Market } from '../../market/market';
import type { WithinReachSpec } from '../within-reach/spec';
import { knownFrom, refuse, type World, type WorldInput } from '../world';
import type { LogitSpec } from './spec';

/** Where no school refuses anyone, every student who was placed gets their favourite. */
function atFavourites(market: Market, lists: Lists): Market {
  const assigned = market.students.assigned?.map((school, student) =>
    school === UNPLACED ? school : (lists.schools[lists.offsets[student]] ?? UNPLACED),
  );
  return { ...unplayed(market), lists: market.lists && lists, students: { ...market.students, assigned } };
}

export function logitWorld({ market, model, rules, groups, basis }: WorldInput<LogitSpec | WithinReachSpec>): World {
  const truth = knownFrom(basis, model.dryRun?.truth);
  const families = new Families(
    market,
    model.estimator === 'within-reach' ? basis.terms.map(({ term }) => term) : model.student,
    truth,
    basis,
    model.reference,
  );
  const fromLists = model.estimator === 'truth-telling' || basis.withinReach?.from === 'lists';
  const hasOutside =
    model.estimator === 'within-reach'
      ? !!basis.withinReach?.outsideOption
      : model.outsideOption === true || basis.outsideWorth !== undefined;
  const implied: Rules | undefined = market.priorities && market.schools.seats && { mechanism: 'deferred-acceptance' };
  const played =
    !fromLists && !market.priorities && !rules?.priorities?.length && !rules?.orderBy ? undefined : (rules ?? implied);
  const { behaviour = fromLists || !played ? 'truthful' : 'adapt' } = model.dryRun ?? {};
  if (behaviour === 'adapt' && !played)
    refuse('Simulated families cannot adapt their lists without rules.', 'Add rules, or let them list truthfully.');
  // The model says nothing of how long a list is, so an honest one is as long as the family's real one.
  const { offsets } = market.lists ?? {};
  const keepsLength = offsets && fromLists && !hasOutside && behaviour === 'truthful';
  const lengthOf = keepsLength ? (student: number): number => offsets[student + 1] - offsets[student] : undefined;

  return {
    truth,
    conduct:
      behaviour === 'adapt'
        ? "Families submit the lists that serve them best under today's rules."
        : `Families list honestly${keepsLength ? ', and as many schools as they really did' : ''}.`,
    simulate(random, seed) {
      const utilities = families.means.map((mean) => mean + random.gumbel());
      const outside = hasOutside
        ? Float64Array.from(market.students.ids, () => (basis.outsideWorth ?? 0) + random.gumbel())
        : undefined;
      const lists = families.ranked(utilities, outside, lengthOf);
      const source = families.source({ utilities, outside, lists, shock: (_, fresh) => fresh.gumbel() });
      if (played) return { source, market: afterRound({ market, groups, seed }, played, source, { behaviour }) };
      return { source, market: fromLists ? { ...unplayed(market), lists } : atFavourites(market, lists) };
    },
  };
}
