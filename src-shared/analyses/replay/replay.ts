import { admissionUnder, type Admitted, type Setting } from '../../admission/admit';
import { shareAgreeing } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import { catchmentNotes } from '../../admission/rules/catchments';
import { ruleWarnings } from '../../admission/rules/check';
import { usesImportedLottery } from '../../admission/rules/lottery';
import { isPublicLottery } from '../../admission/rules/lottery-by-id';
import type { Rules } from '../../admission/rules-spec';
import { admissionHeatMap } from '../../behaviour/chances/heat-map';
import { positionInList, UNPLACED, type Market } from '../../market/market';
import { pupils } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import { blankWarnings } from './blanks';
import { simulateChances, type Chances } from './chances';
import { compareWithOfficial } from './official';
import type { ReplayResult } from './result';
import { auditSchools } from './schools';
import { Standings } from './standing';

/** The part of a replay that is about individual students. */
export interface Placements {
  /** Each student's school, or UNPLACED. */
  placement: Int32Array;
  /** The position of that school on their list, from 1, or 0 where they did not list it. */
  choice: Int32Array;
  fee?: Float64Array;
  chances?: Chances;
}

export interface Replay extends Placements {
  result: ReplayResult;
}

function lotteryWarnings(market: Market, rules: Rules, placement: Int32Array, another: Int32Array): Warning[] {
  const moved = placement.filter((school, student) => school !== another[student]).length;
  if (moved === 0 || isPublicLottery(rules)) return [];
  const remedy = usesImportedLottery(market, rules) ? msg('replay.importedNumbersDo') : msg('replay.replayRealLottery');
  const message = msg('replay.resultDependsLottery', { students: pupils(moved), remedy });
  return [{ code: 'seeded-lottery', message }];
}

function siblingWarnings({ siblings }: Admitted): Warning[] {
  if (!siblings?.unsettled) return [];
  const message = msg('replay.searchPlacementStable', { families: pupils(siblings.unsettled) });
  return [{ code: 'siblings-unsettled', message }];
}

/** How reserves, linked siblings and paid seats turned out. */
function specialSeats({ round, listed, siblings }: Admitted): Pick<ReplayResult, 'reserves' | 'siblings' | 'fees'> {
  const reserves = round.limits?.reserves.map(({ name, seats }, index) => ({
    name,
    seats: seats.reduce((sum, count) => sum + count, 0),
    filled: listed.seat?.filter((seat) => seat === index).length ?? 0,
  }));
  const charged = round.paid && listed.fee?.filter((fee) => fee > 0).sort();
  const fees =
    charged &&
    [...new Set(charged)].map((fee) => ({ fee, students: charged.lastIndexOf(fee) - charged.indexOf(fee) + 1 }));
  const { families = 0, together = 0, nothingShared = 0, unsettled = 0 } = siblings ?? {};
  return {
    reserves: reserves?.length ? reserves : undefined,
    siblings: siblings && { families, together, nothingShared, unsettled },
    fees,
  };
}

/** Runs the rules on the submitted lists, and audits the outcome. */
export function replay(setting: Setting, rules: Rules, progress: Progress = () => {}): Replay {
  const { market } = setting;
  const lists = listsOf(market);
  const admit = admissionUnder(setting, rules);
  const admitted = admit({ lists, draw: 0 });
  const placement = admitted.matching.school;
  const choice = placement.map((school, student) => {
    const position = positionInList(lists, student, school);
    return position < (rules.listLimit ?? Infinity) ? position + 1 : 0;
  });
  const counts = new Int32Array(choice.reduce((most, one) => Math.max(most, one), 0) + 1);
  choice.forEach((one, student) => placement[student] !== UNPLACED && counts[one]++);

  const standings = new Standings(market, rules, admitted);
  const { assigned } = market.students;
  const many = rules.lotteries ? simulateChances(setting, rules, rules.lotteries, progress) : undefined;
  const { admissionChances, warnings } = admissionHeatMap(setting, rules, progress);
  const result: ReplayResult = {
    rules,
    students: placement.length,
    placed: counts.reduce((sum, count) => sum + count),
    firstChoice: counts[1] ?? 0,
    agreement: assigned && shareAgreeing(placement, assigned),
    byChoice: [...counts.subarray(1)],
    unlisted: counts[0],
    cutoffKind: standings.kind,
    ...specialSeats(admitted),
    ...auditSchools(market, admitted, standings),
    official: assigned && compareWithOfficial(market, standings.sorted, admitted, assigned),
    chances: many?.summary,
    admissionChances,
    warnings: [
      ...warnings,
      ...ruleWarnings(market, rules),
      ...catchmentNotes(setting, rules),
      ...blankWarnings(market, admitted),
      ...siblingWarnings(admitted),
      ...lotteryWarnings(market, rules, placement, admit({ lists, draw: 1 }).matching.school),
    ],
  };
  return { result, placement, choice, fee: admitted.round.paid && admitted.listed.fee, chances: many?.chances };
}
