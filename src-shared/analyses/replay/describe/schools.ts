import { mechanismOf } from '../../../admission/mechanisms/registry';
import { paragraph, table, type Block } from '../../../document/blocks';
import { blurred, fromCount, isFew } from '../../../document/blur';
import { columnChart, intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { withName } from '../../../market/names';
import { confidential, emptySeats, pupils, restingOn, shareOf, totalOf } from '../../../text/cells';
import { decimal, exact } from '../../../text/format';
import { lowerCase, msg, sentenceCase, type Text } from '../../../text/message';
import type { ReplayResult, SchoolOutcome } from '../result';

const SCHOOLS_CHARTED = 10;

export function cutoffOf({ seats, full, cutoff, cutoffText }: SchoolOutcome): Text {
  if (seats === 0) return msg('replay.noSeats');
  const bar = cutoffText !== undefined ? sentenceCase(cutoffText) : cutoff !== undefined && exact(cutoff);
  // That a school is full tells how many it took.
  return restingOn(seats, bar || (full ? msg('replay.noOpenSeats') : msg('replay.notFull')));
}

/** A school's figure, and the size by which it is picked and ordered. */
interface Ranked {
  cell: Text;
  size: number;
}

export function counted(count: number): Ranked | undefined {
  return count > 0 ? { cell: pupils(count), size: blurred(count) } : undefined;
}

/** Bars for the schools with the most of something, or nothing when none has any. */
export function topSchools<School extends { school: string }>(
  title: Text,
  axis: Text,
  schools: School[],
  measure: (school: School) => Ranked | undefined,
  ticks = shortNumber,
): Block[] {
  const top = schools
    .flatMap((one) => {
      const own = measure(one);
      return own ? { name: one.school, ...own } : [];
    })
    .sort((a, b) => b.size - a.size)
    .slice(0, SCHOOLS_CHARTED);
  const chart = intervalChart(
    top.map(({ name }) => name),
    [{ name: axis, values: top.map(({ cell }) => cell) }],
    axis,
    ticks,
  );
  return top.length > 0 ? [{ type: 'chart', title, ...chart }] : [];
}

function demandChart({ schools }: ReplayResult): Block {
  const limits = [0, 0.5, 1, 2, 4, Infinity];
  const labels = [
    msg('replay.none2'),
    msg('replay.up'),
    msg('replay.up2'),
    msg('replay.up3'),
    msg('replay.up4'),
    msg('replay.over'),
  ];
  const inBand = (band: number, count: (firstChoices: number) => number): Text =>
    decimal(
      schools.filter(
        ({ firstChoices, seats }) =>
          seats > 0 && limits.findIndex((limit) => count(firstChoices) / seats <= limit) === band,
      ).length,
    );
  const series = [
    {
      name: msg('replay.schools'),
      values: limits.map((_, band) => confidential(inBand(band, Number), inBand(band, blurred))),
    },
  ];
  return { type: 'chart', title: msg('replay.schoolsTheirFirst'), ...columnChart(labels, series, decimal) };
}

/** Schools may rank by different things, so their cutoffs are compared by the share of applicants who meet them. */
function cutoffChart(schools: SchoolOutcome[]): Block[] {
  const share = ({ meetingCutoff, applicants, seats }: SchoolOutcome): Ranked | undefined =>
    // To be in this chart is to be full.
    meetingCutoff === undefined || isFew(seats)
      ? undefined
      : {
          cell: restingOn(seats, shareOf(applicants)(meetingCutoff / applicants)),
          size: -blurred(meetingCutoff) / blurred(applicants),
        };
  return topSchools(msg('replay.tightestCutoffs'), msg('replay.percentApplicantsWho'), schools, share, shortPercent);
}

export function demandBlocks(result: ReplayResult): Block[] {
  const perSeat = ({ seats, firstChoices }: SchoolOutcome): Ranked | undefined =>
    seats > 0 && firstChoices > 0
      ? {
          cell: fromCount(firstChoices, (count) => exact(Number((count / seats).toPrecision(4)))),
          size: blurred(firstChoices) / seats,
        }
      : undefined;
  return [
    demandChart(result),
    ...topSchools(msg('replay.mostWantedSchools'), msg('replay.firstChoicesPer'), result.schools, perSeat),
    ...cutoffChart(result.schools),
  ];
}

export function fairnessBlocks({ schools, envious, wastedSeats }: ReplayResult): Block[] {
  const envy =
    envious === 0 ? msg('replay.noStudent') : sentenceCase(msg('replay.studentStudents', { count: pupils(envious) }));
  const wasted = totalOf(schools.map((one) => one.wasted));
  const waste = wastedSeats === 0 ? msg('replay.noSeat') : sentenceCase(msg('replay.seatSeats', { count: wasted }));
  return [
    paragraph(msg('replay.justifiedEnvySchool', { envy })),
    ...topSchools(msg('replay.whereJustifiedEnvy'), msg('replay.studentsPassedOver'), schools, (one) =>
      counted(one.envy),
    ),
    paragraph(msg('replay.wastedLeftEmpty', { waste })),
    ...topSchools(msg('replay.whereSeatsWasted'), msg('replay.wastedSeats'), schools, (one) => counted(one.wasted)),
  ];
}

/** Every school. Envy and waste get columns only when there is some. */
export function schoolTable(result: ReplayResult): Block[] {
  const { cutoffKind, blockingPairs, rules } = result;
  const meaning = {
    priority: msg('replay.priorityLastStudent'),
    order: msg('replay.placeSchoolsOrder'),
    lottery: msg('replay.setLotterySince'),
  }[cutoffKind];
  const trading = mechanismOf(rules).trades
    ? msg('replay.underMeetingDoes', { label: lowerCase(mechanismOf(rules).label) })
    : '';
  const labels = [
    msg('replay.school'),
    msg('replay.seats2'),
    msg('replay.applicants'),
    msg('replay.firstChoices'),
    msg('replay.placed'),
    msg('replay.spareSeats'),
    ...(blockingPairs > 0 ? [msg('replay.envy'), msg('replay.wasted')] : []),
  ];
  const rows = result.schools.map((one) => [
    withName(one.school, one.name),
    decimal(one.seats),
    pupils(one.applicants),
    pupils(one.firstChoices),
    pupils(one.placed),
    emptySeats(one.seats, one.placed),
    ...(blockingPairs > 0 ? [pupils(one.envy), pupils(one.wasted)] : []),
    cutoffOf(one),
  ]);
  return [
    paragraph(msg('replay.fullSchoolsCutoff', { meaning, trading }), 'muted'),
    table(msg('replay.seatsCutoffs'), [...labels, msg('replay.cutoff')], rows),
  ];
}
