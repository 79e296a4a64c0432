import type { Privacy, Shown } from '../../../document/privacy';
import { ordinal } from '../../../text/format';
import type { ReplayResult, SchoolOutcome } from '../result';

// What may be printed of a replay. It is decided here once, so that no sentence, chart or table undoes another.

const CHOICES_SHOWN = 6;

export interface ShownTotals {
  placed: Shown;
  firstChoice: Shown;
  /** Every student, by the choice that they got. */
  byOutcome: [label: string, count: Shown][];
}

export function shownTotals(result: ReplayResult, privacy: Privacy): ShownTotals {
  const { students, placed, firstChoice, byChoice, unlisted } = result;
  const bars = byChoice.slice(0, CHOICES_SHOWN).map((count, at): [string, number] => [ordinal(at + 1), count]);
  const lower = byChoice.slice(CHOICES_SHOWN).reduce((sum, count) => sum + count, 0);
  if (lower > 0) bars.push(['Lower', lower]);
  if (unlisted > 0) bars.push(['Unlisted', unlisted]);
  bars.push(['No place', students - placed]);

  const hidePlaced = privacy.hides(placed, students);
  const hideFirst = privacy.hides(firstChoice, students) || (!hidePlaced && privacy.small(placed - firstChoice));
  // The two headline figures are never spent as cover for another bar.
  const headline = (label: string): boolean | undefined =>
    label === 'No place' ? hidePlaced : label === '1st' ? hideFirst : undefined;
  const rest = bars.filter(([label]) => headline(label) !== false);
  const kept = privacy.parts(rest.map(([, count]) => count));
  return {
    placed: hidePlaced ? null : placed,
    firstChoice: hideFirst ? null : firstChoice,
    byOutcome: bars.map((bar) => {
      const hidden = headline(bar[0]) ?? kept[rest.indexOf(bar)] === null;
      return [bar[0], hidden ? null : bar[1]];
    }),
  };
}

const COUNTED = ['applicants', 'firstChoices', 'placed', 'envy', 'wasted'] as const;
type Counted = (typeof COUNTED)[number];

export type ShownSchool = Omit<SchoolOutcome, Counted> & Record<Counted, Shown>;

/** Each column adds up to a total that is printed elsewhere. */
export function shownSchools({ schools, students, placed }: ReplayResult, privacy: Privacy): ShownSchool[] {
  const unplaced = privacy.hides(placed, students) ? [students - placed] : [];
  const columns = COUNTED.map((key) =>
    privacy.parts([...schools.map((one) => one[key]), ...(key === 'placed' ? unplaced : [])]),
  );
  return schools.map((one, at) => ({
    ...one,
    ...Object.fromEntries(COUNTED.map((key, column) => [key, columns[column][at]])),
  }));
}
