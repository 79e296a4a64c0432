import { describeRules } from '../../../admission/describe-rules';
import { honestyRisk } from '../../../admission/mechanisms/registry';
import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { fromCount, isFew } from '../../../document/blur';
import { columnChart } from '../../../document/charts';
import { asTyped, confidential, pupils, shareOf, totalOf, withInterval, type Count } from '../../../text/cells';
import { decimal, ordinal } from '../../../text/format';
import { joined, msg, sentenceCase, type Text } from '../../../text/message';
import type { ChancesSummary, ReplayResult } from '../result';

const CHOICES_SHOWN = 6;

type Bar = [label: Text, count: number];

/** Every student, by the choice that they got. Those with no place come last. */
function byOutcome({ students, placed, byChoice, unlisted }: ReplayResult): Bar[] {
  const bars = byChoice.slice(0, CHOICES_SHOWN).map((count, at): Bar => [ordinal(at + 1), count]);
  const lower = byChoice.slice(CHOICES_SHOWN).reduce((sum, count) => sum + count, 0);
  if (lower > 0) bars.push([msg('replay.lower'), lower]);
  if (unlisted > 0) bars.push([msg('replay.unlisted'), unlisted]);
  return [...bars, [msg('replay.noPlace2'), students - placed]];
}

/** The headline counts, each with the parts that are printed elsewhere. */
function totals(result: ReplayResult): Record<'students' | 'placed', Count> {
  return {
    students: totalOf(byOutcome(result).map(([, count]) => count)),
    placed: {
      ...totalOf(result.schools.map(({ placed }) => placed)),
      limits: result.schools.map(({ seats }) => seats),
    },
  };
}

export function replayFinding(result: ReplayResult): Text {
  const { rules, students, firstChoice, agreement } = result;
  const { students: all, placed } = totals(result);
  const official =
    agreement === undefined ? '' : msg('replay.agreesOfficialResult', { agreement: shareOf(students)(agreement) });
  return msg('replay.underTodaysRules', {
    rule: describeRules(rules)[0],
    placed,
    students: all,
    firstChoice: pupils(firstChoice),
    firstChoice2: shareOf(students, 0)(firstChoice / students),
    official,
  });
}

export function studentsChart(title: Text, bars: Bar[]): Block {
  const series = [{ name: msg('replay.students'), values: bars.map(([, count]) => pupils(count)) }];
  return {
    type: 'chart',
    title,
    ...columnChart(
      bars.map(([label]) => label),
      series,
      decimal,
    ),
  };
}

export function choicesChart(result: ReplayResult): Block {
  return studentsChart(msg('replay.studentsChoiceThey'), byOutcome(result));
}

function specialSeatBlocks({ rules, reserves, siblings, fees }: ReplayResult): Block[] {
  const blocks: Block[] = [];
  if (reserves) {
    // A reserve without a name goes by its formula.
    const label = (name: string): Text =>
      rules.reserves?.some(({ students }) => students === name) ? asTyped(name) : name;
    const rows = reserves.map(({ name, seats, filled }) => [label(name), decimal(seats), pupils(filled)]);
    blocks.push(
      table(msg('replay.reserves'), [msg('replay.reserved'), msg('replay.seats2'), msg('replay.filledThem')], rows),
    );
  }
  if (siblings) {
    const { families, together, nothingShared } = siblings;
    const apart = Math.max(0, families - together - nothingShared);
    const sentences = [
      msg('replay.setSetsSiblings', { sets: totalOf([together, nothingShared, apart]), together: pupils(together) }),
      msg('replay.listedNoSchool', { what: sentenceCase(pupils(nothingShared)), apart: pupils(apart) }),
    ];
    blocks.push(paragraph(joined(sentences, ' ')));
  }
  if (fees?.length === 0) blocks.push(paragraph(msg('replay.nobodyPaysMore')));
  else if (fees) {
    const rows = fees.map(({ fee, students }) => [
      decimal(fee),
      pupils(students),
      fromCount(students, (count) => decimal(fee * count)),
    ]);
    blocks.push(
      table(msg('replay.paidSeats'), [msg('replay.extraFee2'), msg('replay.students'), msg('replay.total')], rows),
    );
  }
  return blocks;
}

function chanceBlocks(
  { lotteries, placed, firstChoice, certain, byChance }: ChancesSummary,
  students: number,
): Block[] {
  const labels = [
    msg('replay.none2'),
    msg('replay.to'),
    msg('replay.to2'),
    msg('replay.to3'),
    msg('replay.to4'),
    msg('replay.under'),
    msg('replay.certain'),
  ];
  return [
    paragraph(
      msg('replay.overLotteryLotteries', {
        lotteries: decimal(lotteries),
        placed: withInterval(placed, pupils),
        firstChoice: withInterval(firstChoice, pupils),
        certain: shareOf(students)(certain / students),
      }),
    ),
    studentsChart(
      msg('replay.studentsTheirChance'),
      byChance.map((count, at) => [labels[at], count]),
    ),
  ];
}

/** A school with few seats is left out of a reader's count, since being full would give its intake. */
function fullSchools({ schools }: ReplayResult): Text {
  const full = schools.filter((school) => school.seats > 0 && school.full);
  const all = msg('replay.schoolSchoolsFull', { count: decimal(full.length) });
  if (!schools.some(({ seats }) => isFew(seats))) return all;
  const large = full.filter(({ seats }) => !isFew(seats)).length;
  return confidential(all, large > 0 ? msg('replay.leastSchoolSchools', { count: decimal(large) }) : '');
}

export function replayBlocks(result: ReplayResult): Block[] {
  const { rules, students, placed, firstChoice, blockingPairs, schools, chances } = result;
  const spare = schools.reduce((sum, school) => sum + Math.max(0, school.seats - school.placed), 0);
  const ofStudents = (label: Text, value: Count) => ({
    label,
    value,
    detail: msg('replay.students2', { pupils: { ...value, of: students, digits: 1 } }),
  });
  const intakes = totals(result).placed;
  const figures = [
    ofStudents(msg('replay.placed'), intakes),
    ofStudents(msg('replay.firstChoice'), pupils(firstChoice)),
    {
      label: msg('replay.spareSeats'),
      value: { ...intakes, seats: placed + spare },
      detail: fullSchools(result),
    },
    { label: msg('replay.blockingPairs'), value: pupils(blockingPairs), detail: msg('replay.groundsAppeal') },
  ];
  const others = describeRules(rules).slice(1);
  const risk = honestyRisk(rules);
  return [
    paragraph(replayFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    { type: 'figures', figures },
    paragraph(
      msg('replay.blockingPairStudent', { risk: risk ? msg('replay.listsMayTactical', { risk }) : '' }),
      'muted',
    ),
    choicesChart(result),
    ...specialSeatBlocks(result),
    ...(chances ? chanceBlocks(chances, students) : []),
    ...(others.length > 0
      ? [paragraph(msg('replay.rulesApplied', { others: joined(others.map(sentenceCase), '. ') }), 'muted')]
      : []),
  ];
}
