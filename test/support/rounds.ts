import { admissionUnder } from '@shared/admission/admit';
import { findBlockingPairs } from '@shared/admission/clearing/blocking-pairs';
import type { Round } from '@shared/admission/clearing/round';
import { rulesSchema } from '@shared/admission/rules-schema';
import { replay } from '@shared/analyses/replay/replay';
import { asMarket } from './tiny-markets';

const parsed = (rules) => rulesSchema.parse({ mechanism: 'deferred-acceptance', ...rules });

export function admit(market, rules = {}, applications = {}) {
  return admissionUnder(
    { market, groups: {}, seed: 1 },
    parsed(rules),
  )({ lists: market.lists, draw: 0, ...applications });
}

/** Each student's school in a tiny market, by index. */
export function place(tiny, rules, applications) {
  return [...admit(asMarket(tiny), rules, applications).matching.school];
}

/** A replay, with `schoolOf` giving each student's school by id, or an empty string. */
export function replayOf(market, rules = {}, { groups = {}, seed = 1 } = {}) {
  const replayed = replay({ market, groups, seed }, parsed(rules));
  const pairs = market.students.ids.map((id, student) => [id, market.schools.ids[replayed.placement[student]] ?? '']);
  return { ...replayed, schoolOf: Object.fromEntries(pairs) };
}

/** A choices table from lists written as `{ a: 'X Y' }`. */
export function choices(lists) {
  const rows = Object.entries(lists).flatMap(([id, list]) =>
    list.split(' ').map((school, at) => `${id},${school},${at + 1}`),
  );
  return `student,school,rank\n${rows.join('\n')}`;
}

export function countBlockingPairs(round: Round, placement: Int32Array): number {
  let pairs = 0;
  findBlockingPairs(round, { school: placement }, () => pairs++);
  return pairs;
}
