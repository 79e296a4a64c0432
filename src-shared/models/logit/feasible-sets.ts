import { seatsOf } from '../../admission/clearing/prepare-round';
import type { Rules } from '../../admission/rules-spec';
import { choiceSetOf, longestRow, positionInChoiceSet, priorityAt, UNPLACED, type Market } from '../../market/market';
import { pupils } from '../../text/cells';
import { InputError, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { listLengthsOf } from '../common/list-lengths';
import { missedCutoffs } from './missed-cutoffs';
import type { Observations } from './observations';
import { withRules } from './with-rules';

interface Access {
  isOpen(student: number, school: number): boolean;
  warnings: Warning[];
}

/** A school is open to a student if it has a spare seat, or if the student meets its cutoff. */
function accessByCutoffs(market: Market, assigned: Int32Array): Access {
  const seats = seatsOf(market);
  const { lottery } = market.students;
  /** Positive when student a goes before student b at a school, and 0 when the data cannot tell. */
  const compare = (school: number, a: number, b: number): number =>
    priorityAt(market, a, school) - priorityAt(market, b, school) || (lottery ? lottery[b] - lottery[a] : 0) || 0;

  const enrolled = new Int32Array(seats.length);
  const last = new Int32Array(seats.length).fill(-1);
  assigned.forEach((school, student) => {
    if (school === UNPLACED) return;
    enrolled[school]++;
    if (last[school] < 0 || compare(school, student, last[school]) < 0) last[school] = student;
  });
  const hasCutoff = (school: number): boolean => last[school] >= 0 && enrolled[school] >= seats[school];

  let [unknown, tied] = [0, 0];
  assigned.forEach((own, student) => {
    if (own === UNPLACED) return;
    for (const school of choiceSetOf(market, student)) {
      if (school === own || !hasCutoff(school)) continue;
      if (priorityAt(market, student, school) === -Infinity) unknown++;
      else if (compare(school, student, last[school]) === 0) tied++;
    }
  });
  const warnings: Warning[] = [];
  if (unknown > 0) {
    const message = msg('logit.stabilityModelNeeds', { pairs: pupils(unknown) });
    warnings.push({ code: 'partial-priorities', message });
  }
  if (tied > 0) {
    const message = msg('logit.caseCasesStudent', { cases: pupils(tied) });
    warnings.push({ code: 'cutoff-ties', message });
  }
  const isOpen = (student: number, school: number): boolean =>
    hasCutoff(school) ? compare(school, student, last[school]) >= 0 : enrolled[school] < seats[school];
  return { isOpen, warnings };
}

function missing(cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'missing-data', cause: msg('logit.stabilityModelNeeds2', { cause }), remedy });
}

/**
 * Each placed student picked their school out of those that were open to them. With `outside`, the unplaced picked
 * going elsewhere, unless they filled their lists.
 */
export function feasibleSets(given: Market, rules?: Rules, outside = false): Observations {
  const { market, acceptable, warnings } = withRules(given, rules);
  const { assigned } = market.students;
  if (!assigned) throw missing(msg('logit.eachStudentsActual'), msg('logit.giveStudentsTable'));
  if (!market.priorities && !market.pairAttributes) {
    throw missing(msg('logit.knowWhichSchools'), msg('logit.addPrioritiesSeats'));
  }
  const access: Access = market.priorities ? accessByCutoffs(market, assigned) : { isOpen: () => true, warnings: [] };
  const order = new Int32Array(longestRow(market.choiceSets) + 1);
  const { lists } = market;
  const limit = outside && lists ? listLengthsOf(market, lists, rules).limit : Infinity;
  const of: Observations['of'] = (student) => {
    const placed = assigned[student] !== UNPLACED;
    const cutShort = lists && lists.offsets[student + 1] - lists.offsets[student] >= limit;
    if (!placed && (!outside || cutShort)) return { order, size: 0, stages: 0 };
    const schools = choiceSetOf(market, student);
    order[0] = placed ? positionInChoiceSet(market, student, assigned[student]) : schools.length;
    let size = 1;
    if (outside && placed) order[size++] = schools.length;
    for (let k = 0; k < schools.length; k++) {
      const eligible = acceptable?.[(market.priorities?.offsets[student] ?? 0) + k] !== 0;
      if (k !== order[0] && eligible && access.isOpen(student, schools[k])) order[size++] = k;
    }
    return { order, size, stages: 1 };
  };
  const doubts = [...warnings, ...access.warnings, ...missedCutoffs(market, assigned, acceptable, rules)];
  return { of, outside, warnings: doubts };
}
