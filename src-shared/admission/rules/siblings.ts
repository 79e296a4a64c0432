import { UNPLACED, type Market } from '../../market/market';
import { Holdings } from '../clearing/holdings';
import type { Matching, Round } from '../clearing/round';
import { arranged, runMechanism } from '../mechanisms/registry';
import type { Rules } from '../rules-spec';
import { over } from './formulas';
import { sitesBy } from './seat-limits';

/** How many times families are let back up their lists. With linked siblings there may be no stable end. */
const MAX_REPAIRS = 20;

export interface Families {
  members: number[][];
  /** One value a school. Siblings are together when their schools have the same one. */
  siteOf: Int32Array;
}

export interface SiblingOutcome {
  families: number;
  together: number;
  /** Families whose lists have no site in common, and so applied separately from the start. */
  nothingShared: number;
  /** Families that a site they preferred would now take together: what the search gave up. */
  unsettled: number;
  /** One value a student: 1 if they were held to their family's joint choice. */
  linked: Uint8Array;
}

export function familiesOf(market: Market, { family, site = 'school' }: NonNullable<Rules['siblings']>): Families {
  const byFamily = new Map<number, number[]>();
  const { values, levels } = over('student', market, family);
  values.forEach((id, student) => {
    // A numeric column often has 0 for "no sibling".
    if (Number.isNaN(id) || (id === 0 && !levels)) return;
    if (!byFamily.get(id)?.push(student)) byFamily.set(id, [student]);
  });
  return { members: [...byFamily.values()].filter(({ length }) => length > 1), siteOf: sitesBy(market, site).siteOf };
}

/** The sites that all of a family listed, best first by the sum of their ranks, as one application a child. */
function jointOptions({ lists, acceptable, guaranteed }: Round, members: number[], siteOf: Int32Array): number[][] {
  const bestAtEachSite = members.map((student) => {
    const best = new Map<number, number>();
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++) {
      const site = siteOf[lists.schools[at]];
      if (acceptable?.[at] !== 0 && !best.has(site)) best.set(site, at);
      // Nobody is moved to a school that they listed below the one they already have.
      if (lists.schools[at] === guaranteed?.[student]) break;
    }
    return best;
  });
  const options = [...bestAtEachSite[0].keys()].map((site) => bestAtEachSite.map((best) => best.get(site) ?? -1));
  const total = (option: number[]): number => option.reduce((sum, at) => sum + at, 0);
  return options.filter((option) => !option.includes(-1)).sort((a, b) => total(a) - total(b));
}

/**
 * Each family tries its joint options in turn, and applies separately once they run out. The whole mechanism is
 * rerun after each move, so a seat that a family gives up is never lost to the students who apply alone.
 */
export function placeWithSiblings(
  round: Round,
  rules: Rules,
  families: Families,
): { matching: Matching; siblings: SiblingOutcome } {
  const { lists } = round;
  const { members, siteOf } = families;
  const options = members.map((family) => jointOptions(round, family, siteOf));
  const sorted = arranged(round, rules);
  const tried = options.map(() => 0);

  function descend(): Matching {
    for (;;) {
      const acceptable = round.acceptable?.slice() ?? new Uint8Array(lists.schools.length).fill(1);
      options.forEach((own, f) =>
        own[tried[f]]?.forEach((at, k) => {
          acceptable.fill(0, lists.offsets[members[f][k]], lists.offsets[members[f][k] + 1])[at] = 1;
        }),
      );
      const matching = runMechanism({ ...round, acceptable }, rules);
      const refused = [...members.keys()].filter(
        (f) => tried[f] < options[f].length && members[f].some((student) => matching.school[student] === UNPLACED),
      );
      if (refused.length === 0) return matching;
      for (const f of refused) tried[f]++;
    }
  }

  let best: { matching: Matching; tried: number[]; unsettled: number } | undefined;
  const seen = new Set<string>();
  for (let repair = 0; ; repair++) {
    const matching = descend();
    const holdings = new Holdings(sorted, matching.school);
    const better = options.map((own, f) => own.slice(0, tried[f]).findIndex((option) => holdings.ask(option) !== 'no'));
    const unsettled = better.filter((option) => option >= 0).length;
    if (!best || unsettled < best.unsettled) best = { matching, tried: [...tried], unsettled };
    if (unsettled === 0 || repair === MAX_REPAIRS) break;
    // Families that move back together can keep knocking each other out, so after a repeat they go one at a time.
    const movers = [...better.keys()].filter((f) => better[f] >= 0);
    const repeated = seen.has(tried.join());
    seen.add(tried.join());
    for (const f of repeated ? [movers[repair % movers.length]] : movers) tried[f] = better[f];
  }

  const { matching, tried: final, unsettled } = best;
  const linked = new Uint8Array(matching.school.length);
  members.forEach((family, f) => family.forEach((student) => (linked[student] = Number(final[f] < options[f].length))));
  const site = (student: number): number => siteOf[matching.school[student]] ?? NaN;
  const together = members.filter((family) => family.every((student) => site(student) === site(family[0]))).length;
  const nothingShared = options.filter(({ length }) => length === 0).length;
  return { matching, siblings: { families: members.length, together, nothingShared, unsettled, linked } };
}
