import { hasCutoffs, honestyIsSafe, mechanismOf, PLAIN_RULES } from '../../admission/mechanisms/registry';
import type { Cohort } from '../../behaviour/chances/cohorts';
import type { Group } from '../../behaviour/chances/groups';
import { rerunner } from '../../behaviour/chances/rerun';
import { Standing } from '../../behaviour/chances/standing';
import type { UtilityDraw } from '../../behaviour/population';
import { UNPLACED } from '../../market/market';
import { Random } from '../../numerics/random';
import type { Layout } from './layout';
import type { Problem } from './problem';

/** One draw's counts for some families, and their total gain. */
export interface Outcome {
  students: number;
  /** Those who listed a school, and those of them whose first choice is not their favourite. */
  listing: number;
  notFavourite: number;
  sincere: number;
  gain: number;
  winners: number;
  losers: number;
  favouriteToday: number;
  favouriteAfter: number;
}

/** There is nothing to compare where honesty is safe already. */
export function isCompared({ standing: { rules } }: Layout): boolean {
  return hasCutoffs(rules) && !honestyIsSafe(rules);
}

/**
 * Each student's first choice, or UNPLACED where it says nothing of tactics. Utilities explain only a list's chances,
 * so a choice with no chance must not be set against the favourite.
 */
export function leadsOf({ layout: { lists, optionOf }, panels }: Problem): Int32Array {
  const leads = new Int32Array(lists.offsets.length - 1).fill(UNPLACED);
  for (const { students, explanations } of panels) {
    students.forEach((student, i) => {
      const list = lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]);
      leads[student] = list.find((school) => optionOf[school] === explanations[i].lead) ?? UNPLACED;
    });
  }
  return leads;
}

/**
 * Sets today's rules and the submitted lists against deferred acceptance with honest lists of any length, on the same
 * utilities and lottery. There is an outcome for each group and then, under the mixture, for sincere and strategic families.
 */
export function outcomesUnder(
  layout: Layout,
  sample: Cohort[],
  groups: Group[],
  leads: Int32Array,
): (draw: UtilityDraw, lottery: number) => Outcome[] {
  const { standing, lists, informs } = layout;
  const { market, rules } = standing;
  // A single queue with no limit on lists is deferred acceptance already.
  const mechanism = mechanismOf(rules).honestyIsSafe ? rules.mechanism : PLAIN_RULES.mechanism;
  const deferred = isCompared(layout) ? new Standing(market, { ...rules, mechanism, listLimit: null }) : undefined;
  const runToday = rerunner(standing, lists);

  return ({ lists: honest, value, sincere }, lottery) => {
    const runs = deferred ? [runToday, rerunner(deferred, honest)] : [];
    const outcomes = Array.from({ length: groups.length + (sincere ? 2 : 0) }, (): Outcome => {
      return {
        students: 0,
        listing: 0,
        notFavourite: 0,
        sincere: 0,
        gain: 0,
        winners: 0,
        losers: 0,
        favouriteToday: 0,
        favouriteAfter: 0,
      };
    });
    sample.forEach(({ students }, cohort) => {
      if (!informs[cohort]) return;
      const [today, after] = runs.map(
        (run) => run(students, new Random(lottery, 'comparison', cohort)).matching.school,
      );
      students.forEach((student, m) => {
        const favourite =
          honest.offsets[student] < honest.offsets[student + 1] ? honest.schools[honest.offsets[student]] : NaN;
        const listing = lists.offsets[student] < lists.offsets[student + 1];
        const first = leads[student];
        const [from, to] = [today?.[m] ?? UNPLACED, after?.[m] ?? UNPLACED];
        const gain = value(student, to) - value(student, from);
        outcomes.forEach((outcome, row) => {
          if (!(row < groups.length ? groups[row].members[student] : sincere![student] !== row - groups.length)) return;
          outcome.students++;
          outcome.listing += Number(listing);
          outcome.notFavourite += Number(!sincere?.[student] && first !== UNPLACED && first !== favourite);
          outcome.sincere += sincere?.[student] ?? 0;
          outcome.gain += gain;
          outcome.winners += Number(gain > 0);
          outcome.losers += Number(gain < 0);
          outcome.favouriteToday += Number(from === favourite);
          outcome.favouriteAfter += Number(to === favourite);
        });
      });
    });
    return outcomes;
  };
}
