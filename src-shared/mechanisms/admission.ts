import type { Rules } from '../contract/rules-spec';
import type { Lists, Market } from '../market/market';
import { drawLottery, limitLists, prioritiesFor, seatsOf } from './prepare-round';
import { runMechanism } from './registry';
import type { Matching, Round } from './round';

/** What rules are applied to. Groups are formulas by name, as in the study. */
export interface Setting {
  market: Market;
  groups: Record<string, string>;
  seed: number;
}

/** What can differ from one run of the same rules to the next. */
export interface Applications {
  lists: Lists;
  /** Which lottery to use. The replay is draw 0. */
  draw: number;
  /** Stands in for the market's priorities. */
  schoolSide?: { priority: Float64Array; acceptable: Uint8Array };
  seats?: Int32Array;
  /** Students who go first, and are acceptable, everywhere. */
  prioritised?: Uint8Array;
}

export interface Admitted {
  round: Round;
  matching: Matching;
}

export type Admission = (applications: Applications) => Admitted;

function acceptPrioritised({ offsets }: Lists, acceptable: Uint8Array, prioritised: Uint8Array): Uint8Array {
  const widened = acceptable.slice();
  prioritised.forEach((first, student) => first && widened.fill(1, offsets[student], offsets[student + 1]));
  return widened;
}

/** Makes rules ready to run many times. */
export function admissionUnder({ market, seed }: Setting, rules: Rules): Admission {
  let submittedPriority: Float64Array | undefined;
  const priorityFor = (lists: Lists): Float64Array =>
    lists === market.lists ? (submittedPriority ??= prioritiesFor(market, lists)) : prioritiesFor(market, lists);

  return ({ lists, draw, schoolSide, seats = seatsOf(market), prioritised }) => {
    const priority = schoolSide?.priority ?? priorityFor(lists);
    let acceptable = schoolSide?.acceptable;
    if (acceptable && prioritised) acceptable = acceptPrioritised(lists, acceptable, prioritised);
    const lottery = drawLottery(market, seed, draw);
    const round = limitLists({ lists, seats, priority, acceptable, prioritised, lottery }, rules);
    return { round, matching: runMechanism(round, rules) };
  };
}
