import { paragraph, table, type Block } from '../../../document/blocks';
import { blurred, isFew } from '../../../document/blur';
import { intervalChart, shortNumber } from '../../../document/charts';
import type { Interval } from '../../../numerics/summary';
import type { BeforeAndAfter, CutoffKind, ScenarioResult, SchoolOutcome } from '../../../policy/scenario-result';
import { restingOn, withInterval, type Format } from '../../../text/cells';
import { decimal, digitsFor } from '../../../text/format';
import { msg, type Text } from '../../../text/message';
import { asCount, asMean, asShare, guarded, isYesOrNo, levelCells, SIDES, type Level, type Side } from './shown';
import { numberFormats } from './words';

const CHARTED = 12;

const CUTOFFS: Record<CutoffKind, Text> = {
  priority: msg('scenario.priorityLastStudent'),
  order: msg('scenario.lastAdmittedStudents'),
  criterion: msg('scenario.lastAdmittedStudentsValue'),
  lottery: msg('scenario.lotteryNumberLast'),
};

const EXCEPTIONS = msg('scenario.whereGroupGoes');

export function intakeCells({ intake }: SchoolOutcome): Level {
  return levelCells(intake, asCount(intake));
}

/**
 * Some pupils' share of a school. At a full one the seats give the exact total, so one small cell hides the others. The
 * zeros of a small `group` would show where it goes.
 */
function shareOfIntake({ intake, full, composition }: SchoolOutcome, share: Partial<BeforeAndAfter>, group = 0): Level {
  const cells = (side: Side): number[] => {
    if (full[side] < 0.5) return [group];
    const [own, groups] = [share[side]?.mean ?? 0, composition.map((one) => one[side]?.mean ?? 0)];
    const divide = composition.some((one) => one === share) && Math.abs(groups.reduce((a, b) => a + b, 0) - 1) < 1e-6;
    return [group, ...(divide ? groups : [own, 1 - own]).map((part) => part * intake[side].mean)];
  };
  return levelCells(
    share,
    guarded(
      asShare(share, (side) => intake[side].mean),
      cells,
    ),
  );
}

/** That a school has a cutoff tells that it is full, so one with few seats has a row either way. */
function cutoffCells({ cutoff, seats }: SchoolOutcome, [level, change]: [Format, Format]): Level | undefined {
  const sizes = SIDES.map((side) => seats[side] ?? 0);
  if (!cutoff.today && !cutoff.scenario && !sizes.some(isFew)) return undefined;
  const cell = (figure: Interval | undefined, format: Format, on: number[]): Text =>
    restingOn(on, figure ? withInterval(figure, format) : '');
  return {
    today: cell(cutoff.today, level, [sizes[0]]),
    scenario: cell(cutoff.scenario, level, [sizes[1]]),
    change: cell(cutoff.change, change, sizes),
  };
}

const shift = (before: number, after: number): number => Math.abs(blurred(after) - blurred(before));

/** Roughly how many students' worth of a school's intake is different. */
function upheaval({ intake: { today, scenario }, composition }: SchoolOutcome): number {
  const shifts = composition.map((share) =>
    shift(today.mean * (share.today?.mean ?? 0), today.mean * (share.scenario?.mean ?? share.today?.mean ?? 0)),
  );
  return shift(today.mean, scenario.mean) + Math.max(0, ...shifts);
}

/** Intake, composition and cutoff, for the `most` schools that change most. */
export function schoolBlocks(result: ScenarioResult, most = Infinity): Block[] {
  const { schools = [], cutoffs, groups } = result;
  if (schools.length === 0) return [];
  const picked = schools.toSorted((a, b) => upheaval(b) - upheaval(a)).slice(0, most);
  const nameOf = ({ school, poorFit }: SchoolOutcome): Text =>
    poorFit ? msg('scenario.badlyFitted', { school }) : school;

  function levelTable(title: Text, level: (school: SchoolOutcome) => Level | undefined): Block[] {
    const rows = picked.flatMap((school) => {
      const own = level(school);
      return own?.today || own?.scenario ? [[school.school, own.today, own.scenario, own.change]] : [];
    });
    return rows.length > 0
      ? [
          table(
            title,
            [msg('scenario.school2'), msg('scenario.today'), msg('scenario.after'), msg('scenario.change')],
            rows,
          ),
        ]
      : [];
  }
  type Figures = (school: SchoolOutcome) => Partial<BeforeAndAfter> | undefined;
  // The number of digits must not tell of a hidden figure.
  const large = schools.filter(
    ({ intake, seats }) => !SIDES.some((side) => isFew(intake[side].mean) || isFew(seats[side] ?? 0)),
  );
  const meansOf = (figures: Figures): number[] =>
    (large.length > 0 ? large : schools).flatMap((school) => SIDES.map((side) => figures(school)?.[side]?.mean ?? 0));
  const formatsFor = (figures: Figures): [Format, Format] =>
    numberFormats(
      Math.min(
        3,
        digitsFor(
          meansOf(figures).reduce((top, mean) => Math.max(top, Math.abs(mean)), 0),
          3,
        ),
      ),
    );
  function meanTable(title: Text, figures: Figures): Block[] {
    const formats = formatsFor(figures);
    return levelTable(title, (school) =>
      levelCells(
        figures(school) ?? {},
        asMean(formats, (side) => school.intake[side].mean),
      ),
    );
  }

  const mixes = schools[0].composition.flatMap(({ group }, k) =>
    levelTable(msg('scenario.shareIntake', { group }), (school) =>
      shareOfIntake(school, school.composition[k], groups[group].students),
    ),
  );
  const peers = (schools[0].peers ?? []).flatMap(({ attribute }, k) => {
    const [title, meanAt]: [Text, Figures] = [
      msg('scenario.intakesMean', { attribute }),
      (school) => school.peers?.[k].mean,
    ];

    return isYesOrNo(result, attribute)
      ? levelTable(title, (school) => shareOfIntake(school, meanAt(school) ?? {}))
      : meanTable(title, meanAt);
  });
  const seats = (count?: number): Text => (count === undefined ? msg('scenario.notOpen') : decimal(count));
  const intakeRows = picked.map((school) => {
    const { today, scenario, change } = intakeCells(school);
    return [nameOf(school), seats(school.seats.today), seats(school.seats.scenario), today, scenario, change];
  });
  const charted = picked.filter(({ intake }) => shift(intake.today.mean, intake.scenario.mean) > 0).slice(0, CHARTED);
  const chart = intervalChart(
    charted.map(nameOf),
    [{ name: msg('scenario.change'), values: charted.map((school) => intakeCells(school).change) }],
    msg('scenario.changeStudents'),
    shortNumber,
  );
  const cutoffFormats = formatsFor(({ cutoff }) => cutoff);
  const scale =
    cutoffs &&
    (cutoffs.today === cutoffs.scenario
      ? CUTOFFS[cutoffs.today]
      : msg('scenario.todayAfterwards', { cutoff: CUTOFFS[cutoffs.today], cutoff2: CUTOFFS[cutoffs.scenario] }));
  const cut =
    picked.length < schools.length
      ? msg('scenario.theseSchoolSchools', { schools: decimal(picked.length), count: decimal(schools.length) })
      : '';
  return [
    ...(charted.length > 0 ? [{ type: 'chart' as const, title: msg('scenario.schoolsWhoseIntake'), ...chart }] : []),
    table(
      msg('scenario.seatsIntake'),
      [
        msg('scenario.school2'),
        msg('scenario.seatsToday'),
        msg('scenario.seatsAfter'),
        msg('scenario.intakeToday'),
        msg('scenario.intakeAfter'),
        msg('scenario.change'),
      ],
      intakeRows,
    ),
    ...mixes,
    ...peers,
    ...levelTable(msg('scenario.cutoffs'), (school) => cutoffCells(school, cutoffFormats)),
    ...meanTable(msg('scenario.feeRevenue'), ({ revenue }) =>
      revenue?.today.mean || revenue?.scenario.mean ? revenue : undefined,
    ),
    paragraph(msg('scenario.cutoffDrawsWhere', { cut, scale, exceptions: EXCEPTIONS }), 'muted'),
  ];
}
