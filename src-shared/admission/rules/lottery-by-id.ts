import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Lists, Market } from '../../market/market';
import { keyedUniform, Random } from '../../numerics/random';
import { ownersOf } from '../clearing/order';
import { listsOf } from '../clearing/prepare-round';
import type { Round } from '../clearing/round';
import type { Rules } from '../rules-spec';
import { countedLists, guaranteesOf } from './lists';

export type Lottery = (lists: Lists, draw: number) => Pick<Round, 'lottery' | 'ownLottery'>;

/** A lottery number as it is published: the SHA-256 of its parts, joined by colons. Lowest goes first. */
export function lotteryNumber(...parts: string[]): string {
  return bytesToHex(sha256(utf8ToBytes(parts.join(':'))));
}

export function lotterySeedOf({ lotterySeed }: Rules, seed: number): string {
  return lotterySeed ?? String(seed);
}

/** Whether the analyst gave the seed of the real lottery, so that the replay's is no stand-in. */
export function isPublicLottery({ lotteryNumbers, lotterySeed }: Rules): boolean {
  return lotteryNumbers === 'by-id' && !!lotterySeed;
}

/** The first 52 bits, between 0 and 1. They sort as the whole number does, but for one pair in 4 × 10^15. */
function fractionOf(...parts: string[]): number {
  return (parseInt(lotteryNumber(...parts).slice(0, 13), 16) + 0.5) / 2 ** 52;
}

/** A stream that follows a student's number, and so their id, wherever their row is. */
export function streamOf(seed: number, purpose: string, draw: number, number: number, ...indices: number[]): Random {
  const high = Math.floor(number * 2 ** 26);
  return new Random(seed, purpose, draw, high, Math.floor((number * 2 ** 26 - high) * 2 ** 26), ...indices);
}

/** Hashing a country's ids takes seconds, and every scenario asks for them. */
const hashed = new WeakMap<string[], { text: string; numbers: Float64Array }>();

/** An applicant whom a scenario adds is a copy of another, with the same id, and needs a number of their own. */
function numbersById(ids: string[], text: string): Float64Array {
  const kept = hashed.get(ids);
  if (kept?.text === text) return kept.numbers;
  const seen = new Map<string, number>();
  const numbers = Float64Array.from(ids, (id) => {
    const copy = seen.get(id) ?? 0;
    seen.set(id, copy + 1);
    return copy === 0 ? fractionOf(text, id) : fractionOf(text, id, `\0${copy}`);
  });
  hashed.set(ids, { text, numbers });
  return numbers;
}

/** Draw 0 is the published lottery. The others, which give chances and intervals, also follow ids and not rows. */
export function lotteryById({ students, schools }: Market, rules: Rules, seed: number): Lottery {
  const text = lotterySeedOf(rules, seed);
  return (lists, draw) => {
    const numbers = numbersById(students.ids, text);
    const lottery = draw === 0 ? numbers : numbers.map((own) => streamOf(seed, 'lottery', draw, own).uniform());
    if (rules.lottery !== 'per-school') return { lottery };
    const schoolKeys = numbersById(schools.ids, text).map((own) => Math.floor(own * 2 ** 31));
    const ownLottery = Float64Array.from(ownersOf(lists), (student, at) =>
      draw === 0
        ? fractionOf(text, students.ids[student], schools.ids[lists.schools[at]])
        : keyedUniform(lottery[student], schoolKeys[lists.schools[at]]),
    );
    return { lottery, ownLottery };
  };
}

/** Every number, header first. With a lottery for each school, there is one for each application that counts. */
export function lotteryRows(market: Market, rules: Rules, seed: number): string[][] {
  const [{ students, schools }, text] = [market, lotterySeedOf(rules, seed)];
  if (rules.lottery !== 'per-school')
    return [['student', 'lottery'], ...students.ids.map((id) => [id, lotteryNumber(text, id)])];
  const { lists } = countedLists(listsOf(market), rules.listLimit ?? undefined, guaranteesOf(market, rules));
  const rows = Array.from(ownersOf(lists), (student, at) => {
    const [id, school] = [students.ids[student], schools.ids[lists.schools[at]]];
    return [id, lotteryNumber(text, id, school), school];
  });
  return [['student', 'lottery', 'school'], ...rows];
}
