import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber } from '../../../document/charts';
import type { Privacy } from '../../../document/privacy';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type {
  BeforeAndAfter,
  CutoffKind,
  GroupOutcome,
  ScenarioResult,
  SchoolOutcome,
} from '../../../policy/scenario-result';
import { decimal, digitsFor, percent, plural, signed } from '../../../text/format';
import { applicantsIn, cell, type ShownLevel } from './shown';
import { inPoints, type Format } from './words';

const CHARTED = 12;
const SIDES = ['today', 'scenario'] as const;

const CUTOFFS: Record<CutoffKind, string> = {
  priority: 'the priority of the last student admitted',
  order: "the last admitted student's place in the school's order",
  criterion: "the last admitted student's value on the first criterion",
  lottery: 'the lottery number of the last student admitted, from 0 (luckiest) to 1',
};

const EXCEPTIONS =
  'Where a group goes first or has a reserve, or the order of a list counts, it is not the bar for every applicant.';

function masked(level: Partial<BeforeAndAfter>, [before, after]: boolean[]): ShownLevel {
  return {
    today: level.today && (before ? null : level.today),
    scenario: level.scenario && (after ? null : level.scenario),
    change: level.change && (before || after ? null : level.change),
  };
}

type Side = (typeof SIDES)[number];

function unplacedIn(group: GroupOutcome | undefined, side: Side): number {
  return group ? group.unplaced[side].mean * applicantsIn(group, side) : 0;
}

/** Which schools' counts to hide. With the unplaced, they add up to a total that is printed elsewhere. */
function hiddenInColumn(counts: number[], unplaced: number, privacy: Privacy): boolean[] {
  const kept = privacy.parts(privacy.small(unplaced) ? [...counts, unplaced] : counts);
  return counts.map((_, at) => kept[at] === null);
}

/** For each school, whether some students' share of it is hidden today and after. It also gives the others' share. */
function hiddenShares(
  { schools = [], groups }: ScenarioResult,
  privacy: Privacy,
  share: (school: SchoolOutcome) => Partial<BeforeAndAfter> | undefined,
  group?: GroupOutcome,
): boolean[][] {
  const bySide = SIDES.map((side) => {
    const counts = schools.map((school) => school.intake[side].mean * (share(school)?.[side]?.mean ?? 0));
    const rests = schools.map(({ intake }, at) => intake[side].mean - counts[at]);
    const unplaced = unplacedIn(group, side);
    const own = hiddenInColumn(counts, unplaced, privacy);
    const others = hiddenInColumn(rests, group ? unplacedIn(groups[EVERYONE], side) - unplaced : 0, privacy);
    return own.map((is, at) => is || others[at]);
  });
  return schools.map((_, at) => bySide.map((side) => side[at]));
}

/** By side, school and group: what must be hidden where groups may divide each school between them. */
function hiddenAcrossGroups(schools: SchoolOutcome[], privacy: Privacy): boolean[][][] {
  return SIDES.map((side) => {
    const rows = schools.map(({ intake, composition }) => {
      const counts = composition.map((share) => intake[side].mean * (share[side]?.mean ?? 0));
      return [...counts, counts.reduce((rest, count) => rest - count, intake[side].mean)];
    });
    // Shares and intakes are means over draws, so their products add up only roughly.
    const overlap = rows.some((row) => row[row.length - 1] < -0.5);
    if (overlap || schools[0].composition.length < 3) return [];
    const counts = rows.map((row) => (row[row.length - 1] < 0.5 ? row.with(-1, 0) : row));
    return privacy.grid(counts).cells.map((row) => row.map((count) => count === null));
  });
}

export function shownIntakes({ schools = [], groups }: ScenarioResult, privacy: Privacy): ShownLevel[] {
  const [today, after] = SIDES.map((side) =>
    hiddenInColumn(
      schools.map(({ intake }) => intake[side].mean),
      unplacedIn(groups[EVERYONE], side),
      privacy,
    ),
  );
  return schools.map(({ intake }, at) => masked(intake, [today[at], after[at]]));
}

/** Roughly how many students' worth of a school's intake is different. */
function upheaval({ intake, composition }: SchoolOutcome): number {
  return (
    Math.abs(intake.change?.mean ?? 0) +
    intake.today.mean * Math.max(0, ...composition.map(({ change }) => Math.abs(change?.mean ?? 0)))
  );
}

/** Intake, composition and cutoff, for the `most` schools that change most. */
export function schoolBlocks(result: ScenarioResult, privacy: Privacy, most = Infinity): Block[] {
  const { schools = [], cutoffs, groups } = result;
  if (schools.length === 0) return [];
  const intakes = shownIntakes(result, privacy);
  const hideIntake = intakes.map(({ today, scenario }) => [today === null, scenario === null]);
  const listed = [...schools.keys()].sort((a, b) => upheaval(schools[b]) - upheaval(schools[a])).slice(0, most);
  const nameAt = (at: number): string => `${schools[at].school}${schools[at].poorFit ? ' (badly fitted)' : ''}`;
  function levelTable(title: string, level: (at: number) => ShownLevel, format: Format, change: Format): Block[] {
    const rows = listed.flatMap((at) => {
      const own = level(at);
      return own.today === undefined && own.scenario === undefined
        ? []
        : [[schools[at].school, cell(own.today, format), cell(own.scenario, format), cell(own.change, change)]];
    });
    return rows.length > 0 ? [table(title, ['School', 'Today', 'After', 'Change'], rows)] : [];
  }
  function numberTable(
    title: string,
    level: (school: SchoolOutcome) => Partial<BeforeAndAfter> | undefined,
    hide?: boolean[][],
  ): Block[] {
    const largest = listed.reduce(
      (top, at) => Math.max(top, ...SIDES.map((side) => Math.abs(level(schools[at])?.[side]?.mean ?? 0))),
      0,
    );
    const digits = Math.min(3, digitsFor(largest, 3));
    return levelTable(
      title,
      (at) =>
        masked(
          level(schools[at]) ?? {},
          hideIntake[at].map((is, side) => is || !!hide?.[at][side]),
        ),
      (value) => decimal(value, digits),
      (value) => signed(value, digits),
    );
  }
  const across = hiddenAcrossGroups(schools, privacy);
  const mixes = schools[0].composition.flatMap(({ group }, k) => {
    const hide = hiddenShares(result, privacy, ({ composition }) => composition[k], groups[group]);
    const level = (at: number): ShownLevel =>
      masked(
        schools[at].composition[k],
        hide[at].map((is, side) => is || hideIntake[at][side] || !!across[side][at]?.[k]),
      );
    return levelTable(`Share of the intake in “${group}”`, level, percent, inPoints);
  });
  const seats = (count?: number): string => (count === undefined ? 'Not open' : decimal(count));
  const intakeRows = listed.map((at) => {
    const [{ seats: own }, { today, scenario, change }] = [schools[at], intakes[at]];
    return [
      nameAt(at),
      seats(own.today),
      seats(own.scenario),
      cell(today, decimal),
      cell(scenario, decimal),
      cell(change, (value) => signed(value, 0)),
    ];
  });
  const charted = listed.filter((at) => Math.abs(intakes[at].change?.mean ?? 0) >= 0.5).slice(0, CHARTED);
  const chart = intervalChart(
    charted.map(nameAt),
    [{ name: 'Change', values: charted.map((at) => intakes[at].change) }],
    'Change in students',
    shortNumber,
  );
  const scale =
    cutoffs &&
    (cutoffs.today === cutoffs.scenario
      ? CUTOFFS[cutoffs.today]
      : `today ${CUTOFFS[cutoffs.today]}, and afterwards ${CUTOFFS[cutoffs.scenario]}`);
  const cut =
    listed.length < schools.length
      ? `These are the ${plural(listed.length, 'school')} of ${decimal(schools.length)} that change most. `
      : '';
  return [
    ...(charted.length > 0 ? [{ type: 'chart' as const, title: 'Schools whose intake changes most', ...chart }] : []),
    table(
      'Seats and intake',
      ['School', 'Seats today', 'Seats after', 'Intake today', 'Intake after', 'Change'],
      intakeRows,
    ),
    ...mixes,
    ...(schools[0].peers ?? []).flatMap(({ attribute }, k) => {
      const meanAt = ({ peers }: SchoolOutcome): Partial<BeforeAndAfter> | undefined => peers?.[k].mean;
      // The mean of a yes-or-no attribute is a share.
      const isShare = schools.every((school) =>
        SIDES.map((side) => meanAt(school)?.[side]?.mean ?? 0).every((mean) => mean >= 0 && mean <= 1),
      );
      const hide = isShare ? hiddenShares(result, privacy, meanAt) : undefined;
      return numberTable(`The intake's mean ${attribute}`, meanAt, hide);
    }),
    ...numberTable('Cutoffs', ({ cutoff }) => cutoff),
    ...numberTable('Fee revenue', ({ revenue }) =>
      revenue?.today.mean || revenue?.scenario.mean ? revenue : undefined,
    ),
    paragraph(`${cut}A cutoff is ${scale}, in the draws where the school is full. ${EXCEPTIONS}`, 'muted'),
  ];
}
