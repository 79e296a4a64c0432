import { paragraph, table, type Block } from '../../../document/blocks';
import { blurred } from '../../../document/blur';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import { COST_PARTS } from '../../../policy/costs';
import type { BeforeAndAfter, CostOutcome, EnrolmentOutcome, ScenarioResult } from '../../../policy/scenario-result';
import { pupils, withInterval, type Format } from '../../../text/cells';
import { decimal, signed } from '../../../text/format';
import { joined, msg, type Text } from '../../../text/message';
import { asCount, groupGains, guarded, levelCells, SIDES } from './shown';
import { isClear } from './words';

export function moneyIn(currency: string | undefined): Format {
  return (amount) => joined([decimal(amount), currency], '\u00a0');
}

export const wholeChange: Format = (change) => signed(change, 0);

/** An empty cell where there is no figure. */
export function intervalCell(figure: Interval | undefined, format: Format): Text {
  return figure ? withInterval(figure, format) : '';
}

function costFinding({ total, currency }: CostOutcome): Text {
  const change = total.change!;
  const { mean, low, high } = change;
  if (low === 0 && high === 0) return msg('scenario.yearlyCostsDo');
  const amount = withInterval(
    isClear(change) && mean < 0 ? { mean: -mean, low: -high, high: -low } : change,
    moneyIn(currency),
  );
  if (!isClear(change)) return msg('scenario.yearlyCostsChange', { amount });
  return mean < 0 ? msg('scenario.savesYear', { amount }) : msg('scenario.costsMoreYear', { amount });
}

function lostFinding({ lost }: EnrolmentOutcome): Text {
  const { today, scenario } = levelCells(lost, asCount(lost));
  return msg('scenario.numberWhoEnrol', { scenario, today });
}

/** What a scenario costs, and how many it loses to the system. */
export function aftermathFindings({ costs, enrolment }: ScenarioResult): Text[] {
  return [...(costs ? [costFinding(costs)] : []), ...(enrolment ? [lostFinding(enrolment)] : [])];
}

const COST_LABELS: Record<(typeof COST_PARTS)[number], Text> = {
  schools: msg('scenario.schoolsFixedCosts'),
  pupils: msg('scenario.costsPupils'),
  transport: msg('scenario.transport'),
  total: msg('scenario.total'),
};

const SIDE_LABELS: Text[] = [msg('scenario.today'), msg('scenario.scenario2'), msg('scenario.change')];

function countRow(label: Text, level: BeforeAndAfter): Text[] {
  const { today, scenario, change } = levelCells(level, asCount(level));
  return [label, today, scenario, change];
}

export function costBlocks({ costs }: ScenarioResult): Block[] {
  if (!costs) return [];
  // What transport costs would give away how few are carried, and so would the total beside the other parts.
  const apart = guarded({ today: decimal, scenario: decimal, change: wholeChange }, (side) => [
    costs.carried[side].mean,
  ]);
  const rows = COST_PARTS.map((part) => {
    const { today, scenario, change } = levelCells(
      costs[part],
      part === 'total' ? { ...apart, change: wholeChange } : apart,
    );
    return [COST_LABELS[part], today, scenario, change];
  });
  const { currency } = costs;
  return [
    table(
      currency ? msg('scenario.yearlyCosts', { currency }) : msg('scenario.yearlyCosts2'),
      [msg('scenario.cost'), ...SIDE_LABELS],
      [...rows, countRow(msg('scenario.pupilsWhoseTransport'), costs.carried)],
    ),
    paragraph(msg('scenario.costsFollowOffers'), 'muted'),
  ];
}

export function enrolmentBlocks({ enrolment, schools = [] }: ScenarioResult, most = Infinity): Block[] {
  if (!enrolment) return [];
  const offers = new Map(schools.map(({ school, intake }) => [school, intake]));
  const size = ({ enrolment: { today, scenario } }: { enrolment: BeforeAndAfter }): number =>
    Math.abs(blurred(scenario.mean) - blurred(today.mean));
  const shown = (enrolment.schools ?? []).toSorted((a, b) => size(b) - size(a)).slice(0, most);
  const rows = shown.map(({ school, enrolment: own }) => [
    school,
    ...SIDES.map((side) => intervalCell(offers.get(school)?.[side], pupils)),
    ...countRow(school, own).slice(1),
  ]);
  return [
    table(
      msg('scenario.whatFamiliesDo'),
      [msg('scenario.outcome'), ...SIDE_LABELS],
      [
        countRow(msg('scenario.takeUpTheir'), enrolment.accepted),
        countRow(msg('scenario.enrolAnotherSchool'), enrolment.moved),
        countRow(msg('scenario.lostSystem'), enrolment.lost),
      ],
    ),
    table(
      msg('scenario.offersEnrolmentSchools'),
      [
        msg('scenario.school2'),
        msg('scenario.offersToday'),
        msg('scenario.offersScenario'),
        msg('scenario.enrolmentToday'),
        msg('scenario.enrolmentScenario'),
        SIDE_LABELS[2],
      ],
      rows,
    ),
    paragraph(msg('scenario.familiesAssumedAnswer'), 'muted'),
  ];
}

/** Each scenario's cost beside its effect on families. */
export function ledgerBlocks(results: ScenarioResult[]): Block[] {
  const [costed, enrolled] = [results.some(({ costs }) => costs), results.some(({ enrolment }) => enrolment)];
  if (!costed && !enrolled) return [];
  const rows = results.map((result) => {
    const [{ winners, losers }, lost] = [groupGains(result, EVERYONE), result.enrolment?.lost];
    return [
      result.name,
      winners,
      losers,
      ...(costed ? [intervalCell(result.costs?.total.change, wholeChange)] : []),
      ...(enrolled ? [lost ? levelCells(lost, asCount(lost)).change : ''] : []),
    ];
  });
  const labels = [
    ...(costed ? [msg('scenario.changeYearlyCost')] : []),
    ...(enrolled ? [msg('scenario.changeStudentsLost')] : []),
  ];
  return [
    table(
      msg('scenario.familiesAuthority'),
      [SIDE_LABELS[1], msg('scenario.betterOff2'), msg('scenario.worseOff'), ...labels],
      rows,
    ),
  ];
}
