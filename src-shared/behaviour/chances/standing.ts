import { ownersOf } from '../../admission/clearing/order';
import { prioritiesFor, seatsOf } from '../../admission/clearing/prepare-round';
import type { Round } from '../../admission/clearing/round';
import { arranged, mechanismOf } from '../../admission/mechanisms/registry';
import { everyPair } from '../../admission/rules/lists';
import { denseRanks, type PrioritySheet } from '../../admission/rules/priorities';
import { Rulebook } from '../../admission/rules/rulebook';
import type { Rules } from '../../admission/rules-spec';
import { choiceSetOf, findInRow, longestRow, priorityAt, type Lists, type Market } from '../../market/market';
import { InputError, type Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg, type Text } from '../../text/message';

const MOST_PAIRS = 5_000_000;

export function tooManyPairs(market: Market): { code: string; cause: Text; remedy: Text } | undefined {
  const pairs = market.students.ids.reduce((sum, _, student) => sum + choiceSetOf(market, student).length, 0);
  if (pairs <= MOST_PAIRS) return undefined;
  return {
    code: 'too-large',
    cause: msg('behaviour.chancesNeededEvery', { pairs: decimal(pairs), mostPairs: decimal(MOST_PAIRS) }),
    remedy: msg('behaviour.studyOneDistrict'),
  };
}

/** A table of applicants alone says nothing of the schools that they passed over, and chances are needed there too. */
function importedPriorities(market: Market, pairs: Lists): { values: Float64Array; guessed: boolean } {
  const values = prioritiesFor(market, pairs);
  const { lists, priorities } = market;
  const applicantsOnly =
    lists &&
    priorities?.schools.length === lists.schools.length &&
    values.includes(-Infinity) &&
    !prioritiesFor(market, lists).includes(-Infinity);
  if (!applicantsOnly) return { values, guessed: false };
  const first = (student: number): number => priorityAt(market, student, lists.schools[lists.offsets[student]]);
  const oneScore = ownersOf(priorities).every((student, at) => priorities.values[at] === first(student));
  const lowest = new Float64Array(market.schools.ids.length).fill(Infinity);
  priorities.schools.forEach((school, at) => (lowest[school] = Math.min(lowest[school], priorities.values[at])));
  ownersOf(pairs).forEach((student, at) => {
    if (values[at] > -Infinity) return;
    const applied = lists.offsets[student] < lists.offsets[student + 1];
    values[at] = oneScore && applied ? first(student) : lowest[pairs.schools[at]];
  });
  return { values, guessed: !oneScore };
}

/**
 * Where every student would stand at every school open to them, as one number, lowest first: a whole part from their
 * priority and the school's position on their list, to which a lottery number between 0 and 1 is added.
 */
export class Standing {
  readonly pairs: Lists;
  /** The rules' round, as if every student had applied everywhere. */
  readonly everywhere: Round;
  readonly sheet: PrioritySheet;
  /** One a pair: the part of the standing that priority gives. */
  readonly rank: Float64Array;
  /** One a pair: which of `classes` it is in. */
  readonly classOf: Int32Array;
  /** The distinct ways of belonging to reserves and caps, each as one pair that belongs so. */
  readonly classes: number[] = [];
  /** The most schools that count on a list. */
  readonly limit: number;
  /** The standings that one tier covers. */
  readonly span: number;
  readonly warnings: Warning[] = [];
  private readonly tiers?: Int32Array;
  private readonly positionBreaksTies: boolean;

  constructor(
    readonly market: Market,
    readonly rules: Rules,
  ) {
    const excess = tooManyPairs(market);
    if (excess) throw new InputError(excess);
    const pairs = (this.pairs = everyPair(market));
    const rulebook = new Rulebook(market, { ...rules, listLimit: null, lottery: null, lotteryNumbers: 'seeded' }, 0);
    const imported = importedPriorities(market, pairs);
    const acceptable = new Uint8Array(pairs.schools.length).fill(1);
    const assessment = rulebook.assess(pairs, { priority: imported.values, acceptable });
    this.everywhere = rulebook.round(assessment, rulebook.seating(seatsOf(market)), 0);
    this.sheet = assessment.sheet;
    if (imported.guessed && pairs.schools.some((school) => this.sheet.ruleOf[school] < 0)) {
      const message = msg('behaviour.prioritiesTableCovers');
      this.warnings.push({ code: 'applicant-priorities', message });
    }

    this.limit = Math.min(rules.listLimit ?? Infinity, longestRow(market.choiceSets));
    this.positionBreaksTies = !!mechanismOf(rules).positionBreaksTies;
    const { ranks, count } = denseRanks(arranged(this.everywhere, rules).priority);
    const step = this.positionBreaksTies ? this.limit + 1 : 1;
    this.rank = ranks.map((rank) => step * (count - 1 - rank));
    this.span = step * count;
    // Each school in turn fills a whole list, to see what tier the mechanism gives each position.
    const probe = {
      offsets: Int32Array.from({ length: market.schools.ids.length + 1 }, (_, row) => row * (this.limit + 1)),
      schools: new Int32Array(market.schools.ids.length * (this.limit + 1)).map((_, at) => at / (this.limit + 1)),
    };
    this.tiers = arranged({ ...this.everywhere, lists: probe }, rules).tier;

    const { reserves = [], caps = [] } = this.everywhere.limits ?? {};
    const quotas = [...reserves, ...caps];
    const numbered = new Map<string, number>();
    this.classOf = pairs.schools.map((_, pair) => {
      const pattern = quotas.map(({ member }) => member[pair]).join('');
      if (!numbered.has(pattern)) numbered.set(pattern, this.classes.push(pair) - 1);
      return numbered.get(pattern)!;
    });
  }

  /** -1 where the school is not in the student's choice set. */
  pairOf(student: number, school: number): number {
    return findInRow(this.pairs, student, school);
  }

  eligible(pair: number): boolean {
    return this.everywhere.acceptable?.[pair] !== 0;
  }

  tierAt(school: number, position: number): number {
    return this.tiers ? this.tiers[school * (this.limit + 1) + position] : 0;
  }

  /** The part of the standing that the position on the list gives. */
  handicap(school: number, position: number): number {
    return this.positionBreaksTies ? position : this.span * this.tierAt(school, position);
  }
}
