import { sentenceCase } from '../../../admission/describe-rules';
import { mechanismOf } from '../../../admission/mechanisms/registry';
import { paragraph, table, type Block } from '../../../document/blocks';
import { columnChart, intervalChart } from '../../../document/charts';
import { HIDDEN, SHOW_ALL, shown, type Privacy, type Shown } from '../../../document/privacy';
import { withName } from '../../../market/names';
import { decimal, exact } from '../../../text/format';
import type { ReplayResult } from '../result';
import { shownSchools, type ShownSchool } from './shown-replay';

const SCHOOLS_CHARTED = 10;

export function cutoffOf({ seats, full, cutoff, cutoffText, placed }: ShownSchool): string {
  // That a school is full would tell how many it took.
  if (placed === null) return HIDDEN;
  if (seats === 0) return 'No seats';
  if (cutoffText !== undefined) return sentenceCase(cutoffText);
  if (cutoff !== undefined) return exact(cutoff);
  return full ? 'No open seats' : 'Not full';
}

/** Bars for the schools with the most of something, or nothing when none has any. A school whose measure is hidden is passed over. */
export function topSchools<School extends { school: string }>(
  title: string,
  axis: string,
  schools: School[],
  measure: (school: School) => Shown | undefined,
  direction = -1,
): Block[] {
  const measured = schools.flatMap((one) => {
    const value = measure(one);
    return value === undefined || value === null ? [] : [{ name: one.school, value }];
  });
  const top = measured.sort((a, b) => direction * (a.value - b.value)).slice(0, SCHOOLS_CHARTED);
  const series = [{ name: axis, values: top.map(({ value }) => ({ mean: value, low: value, high: value })) }];
  const chart = intervalChart(
    top.map(({ name }) => name),
    series,
    axis,
    (value) => exact(Number(value.toPrecision(4))),
  );
  const among = schools.some((one) => measure(one) === null) ? ', among those whose counts can be shown' : '';
  return top.length > 0 ? [{ type: 'chart', title: title + among, ...chart }] : [];
}

function demandChart({ schools }: ReplayResult): Block {
  const limits = [0, 0.5, 1, 2, 4, Infinity];
  const labels = ['None', 'Up to ½', 'Up to 1', 'Up to 2', 'Up to 4', 'Over 4'];
  const bands = schools
    .filter(({ seats }) => seats > 0)
    .map(({ firstChoices, seats }) => limits.findIndex((limit) => firstChoices / seats <= limit));
  const series = [{ name: 'Schools', values: limits.map((_, band) => bands.filter((one) => one === band).length) }];
  return { type: 'chart', title: 'Schools, by their first choices per seat', ...columnChart(labels, series, decimal) };
}

/** Schools may rank by different things, so their cutoffs are compared by the share of applicants who meet them. */
function cutoffChart(schools: ShownSchool[], privacy: Privacy): Block[] {
  const share = ({ meetingCutoff, applicants, placed }: ShownSchool): Shown | undefined => {
    if (!meetingCutoff) return meetingCutoff;
    const hidden = applicants === null || placed === null || privacy.hides(meetingCutoff, applicants);
    return hidden ? null : (100 * meetingCutoff) / applicants;
  };
  return topSchools('The tightest cutoffs', 'Percent of applicants who meet the cutoff', schools, share, 1);
}

export function demandBlocks(result: ReplayResult, privacy = SHOW_ALL): Block[] {
  const schools = shownSchools(result, privacy);
  const perSeat = ({ seats, firstChoices }: ShownSchool): Shown | undefined =>
    seats > 0 && firstChoices !== 0 ? firstChoices && firstChoices / seats : undefined;
  return [
    demandChart(result),
    ...topSchools('The most wanted schools', 'First choices per seat', schools, perSeat),
    ...cutoffChart(schools, privacy),
  ];
}

export function fairnessBlocks(result: ReplayResult, privacy = SHOW_ALL): Block[] {
  const schools = shownSchools(result, privacy);
  const some = (count: number, one: string, many: string, of?: number): string =>
    count === 0 ? `No ${one}` : sentenceCase(privacy.people(count, one, of, many));
  const envy = some(result.envious, 'student has', 'students have', result.students);
  const waste = some(result.wastedSeats, 'seat is', 'seats are');
  const any = (count: Shown): Shown | undefined => (count === 0 ? undefined : count);
  return [
    paragraph(`${envy} justified envy: a school that they listed higher admitted someone behind them in its order.`),
    ...topSchools('Where justified envy gathers', 'Students passed over', schools, (one) => any(one.envy)),
    paragraph(`${waste} wasted: left empty although an eligible student listed the school above their own.`),
    ...topSchools('Where seats are wasted', 'Wasted seats', schools, (one) => any(one.wasted)),
  ];
}

/** Every school. Envy and waste get columns only when there is some. */
export function schoolTable(result: ReplayResult, privacy = SHOW_ALL): Block[] {
  const { cutoffKind, blockingPairs, rules } = result;
  const meaning = {
    priority: 'the priority of the last student to get an open seat',
    order: "the place in the school's order of the last student to get an open seat (1 goes first)",
    lottery: 'set by the lottery, since there are no priorities',
  }[cutoffKind];
  const trading = mechanismOf(rules).trades
    ? ` Under ${mechanismOf(rules).label.toLowerCase()}, meeting it does not secure a seat.`
    : '';
  const labels = [
    'School',
    'Seats',
    'Applicants',
    'First choices',
    'Placed',
    'Spare seats',
    ...(blockingPairs > 0 ? ['Envy', 'Wasted'] : []),
  ];
  const rows = shownSchools(result, privacy).map((one) => {
    const counts = [
      one.seats,
      one.applicants,
      one.firstChoices,
      one.placed,
      one.placed === null ? null : one.seats - one.placed,
      one.envy,
      one.wasted,
    ];
    return [
      withName(one.school, one.name),
      ...counts.slice(0, labels.length - 1).map((count) => shown(count, decimal)),
      cutoffOf(one),
    ];
  });
  return [
    paragraph(`A full school's cutoff is ${meaning}.${trading}`, 'muted'),
    table('Seats and cutoffs', [...labels, 'Cutoff'], rows),
  ];
}
