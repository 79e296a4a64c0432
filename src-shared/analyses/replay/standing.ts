import type { Admitted } from '../../admission/admit';
import { GUARANTEED, tierOf } from '../../admission/clearing/order';
import type { Round } from '../../admission/clearing/round';
import { arranged, hasQueue, mechanismOf, reads } from '../../admission/mechanisms/registry';
import { isCondition } from '../../admission/rules/formulas';
import type { Measure } from '../../admission/rules/priorities';
import { BY_PRIORITY, type Rules } from '../../admission/rules-spec';
import { formulaInWords } from '../../market/describe/term-words';
import type { Market } from '../../market/market';
import { exact, ordinal } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { ReplayResult } from './result';

function labelOf({ name, formula }: Measure): Text {
  return name ?? formulaInWords(formula);
}

/** Puts an application's place in a school's order into words. */
export class Standings {
  /** The round as the mechanism's schools sort it. */
  readonly sorted: Round;
  readonly kind: ReplayResult['cutoffKind'];
  private readonly tests = new Map<Measure, boolean>();

  constructor(
    private readonly market: Market,
    private readonly rules: Rules,
    private readonly admitted: Admitted,
  ) {
    this.sorted = arranged(admitted.round, rules);
    if (hasQueue(rules)) this.kind = rules.orderBy ? 'priority' : 'lottery';
    else if (market.priorities?.fromOrder && admitted.assessment.sheet.ruleOf.includes(-1)) this.kind = 'order';
    else this.kind = market.priorities || rules.priorities?.length ? 'priority' : 'lottery';
  }

  /** The index of the priority rule that an application is judged by, or -1. */
  private ruleAt(at: number): number {
    return hasQueue(this.rules) ? -1 : this.admitted.assessment.sheet.ruleOf[this.sorted.lists.schools[at]];
  }

  private isTest(measure: Measure): boolean {
    const known =
      this.tests.get(measure) ?? (isCondition(measure.formula) || measure.values.every((x) => !x || x === 1));
    this.tests.set(measure, known);
    return known;
  }

  /** The priority as the analyst's own number, where it is one. */
  number(at: number): number | undefined {
    const rule = this.rules.priorities?.[this.ruleAt(at)];
    const priority = this.sorted.priority[at];
    if (priority === -Infinity || (rule?.criteria?.length ?? 0) > 1) return undefined;
    if (rule) return rule.criteria?.[0].first === 'lowest' ? -priority : priority;
    if (hasQueue(this.rules)) return this.rules.orderBy ? priority : undefined;
    return this.market.priorities && (this.market.priorities.fromOrder ? -priority : priority);
  }

  priority(at: number): Text {
    const rule = this.rules.priorities?.[this.ruleAt(at)];
    const number = this.number(at);
    if (rule?.criteria) {
      const value = (measure: Measure, x = measure.values[at]): Text =>
        this.isTest(measure)
          ? x
            ? msg('replay.yes')
            : msg('replay.no')
          : Number.isNaN(x)
            ? msg('replay.none')
            : exact(Number(x.toPrecision(6)));
      return joined(
        this.admitted.assessment.sheet.measures[this.ruleAt(at)].map((one) => phrase`${labelOf(one)}: ${value(one)}`),
        ', ',
      );
    }
    if (number === undefined) return this.kind === 'lottery' ? msg('replay.lottery2') : msg('replay.noPriority');
    if (rule) return msg('replay.points', { number: exact(number) });
    if (hasQueue(this.rules)) return phrase`${formulaInWords(this.rules.orderBy ?? '')}: ${exact(number)}`;
    return msg('replay.standingNumber', { kind: this.kind, number: exact(number) });
  }

  /** The parts of a total of points. */
  workings(at: number): Text {
    const index = this.ruleAt(at);
    const parts = (this.rules.priorities?.[index]?.points ?? []).flatMap(({ points }, k) => {
      const measure = this.admitted.assessment.sheet.measures[index][k];
      return measure.values[at]
        ? msg('replay.for', { points: exact(points * measure.values[at]), label: labelOf(measure) })
        : [];
    });
    return parts.length > 0 ? phrase` (${joined(parts, ', ')})` : '';
  }

  /** What comes before priority: a guarantee, or how high the school was listed. */
  lead(student: number, at: number): Text {
    if (tierOf(this.sorted, student, at) === GUARANTEED) return msg('replay.currentStudent');
    const { rules, sorted } = this;
    const counts = reads(rules, 'schoolSorts')
      ? (sorted.sorts?.[sorted.lists.schools[at]] ?? BY_PRIORITY) !== BY_PRIORITY
      : sorted.tier || reads(rules, 'bands') || mechanismOf(rules).positionBreaksTies;
    return counts ? msg('replay.choice3', { ordinal: ordinal(at - sorted.lists.offsets[student] + 1) }) : '';
  }

  describe(student: number, at: number): Text {
    return joined([this.lead(student, at), this.priority(at)], ', ');
  }

  /** The first criterion on which two applications to one school differ. */
  deciding(a: number, b: number): Text | undefined {
    const index = this.ruleAt(a);
    if (!this.rules.priorities?.[index]?.criteria) return undefined;
    const differs = (measure: Measure): boolean => {
      const [x, y] = [a, b].map((at) => (isCondition(measure.formula) ? measure.values[at] || 0 : measure.values[at]));
      return !Object.is(x, y);
    };
    const measure = this.admitted.assessment.sheet.measures[index].find(differs);
    return measure && labelOf(measure);
  }
}
