import type { Lists, Market } from '../../market/market';
import { countBelow } from '../../numerics/ordering';
import { asTyped, pupils } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { PriorityRule } from '../rules-spec';
import { contradiction, coveredSchools, isCondition, overApplications } from './formulas';

/** One criterion, or one award of points, with its value for each application. */
export interface Measure {
  name?: string;
  formula: string;
  values: Float64Array;
}

/** Priorities, with the workings that explain them. */
export interface PrioritySheet {
  priority: Float64Array;
  /** For each school, the index of its rule, or -1 where it keeps the imported priorities. */
  ruleOf: Int32Array;
  /** For each rule. */
  measures: Measure[][];
  warnings: Warning[];
}

/** Each value's place, from 0, among the distinct values. */
export function denseRanks(values: Float64Array): { ranks: Float64Array; count: number } {
  // A student's applications lie together and mostly share a value, so only the first of each run is sorted and sought.
  const [heads, ranks] = [new Float64Array(values.length), new Float64Array(values.length)];
  let runs = 0;
  for (let at = 0; at < values.length; at++) if (at === 0 || values[at] !== values[at - 1]) heads[runs++] = values[at];
  const sorted = heads.subarray(0, runs).sort();
  const distinct = sorted.filter((value, at) => at === 0 || value !== sorted[at - 1]);
  for (let at = 0; at < values.length; at++)
    ranks[at] = at > 0 && values[at] === values[at - 1] ? ranks[at - 1] : countBelow(distinct, values[at]);
  return { ranks, count: distinct.length };
}

/** One number that sorts as the criteria do in turn. A missing value goes last, or counts as no in a test. */
function byCriteria({ criteria = [] }: PriorityRule, measures: Measure[]): Float64Array {
  const keys = measures.map(({ values, formula }, index): Float64Array => {
    const sign = criteria[index].first === 'lowest' ? -1 : 1;
    const blank = isCondition(formula) ? 0 : -Infinity;
    // Plain loops, here and below: a scenario does this for millions of applications in every draw.
    const key = new Float64Array(values.length);
    for (let at = 0; at < key.length; at++) key[at] = Number.isNaN(values[at]) ? blank : sign * values[at];
    return key;
  });
  return keys.reduce((earlier, key) => {
    const [{ ranks }, minor] = [denseRanks(earlier), denseRanks(key)];
    for (let at = 0; at < ranks.length; at++) ranks[at] = ranks[at] * minor.count + minor.ranks[at];
    return ranks;
  });
}

function byPoints({ points = [] }: PriorityRule, measures: Measure[]): Float64Array {
  return measures[0].values.map((_, at) => {
    let total = 0;
    for (let k = 0; k < points.length; k++) total += points[k].points * measures[k].values[at] || 0;
    // Equal totals must tie, whatever the order that their parts were added in.
    return Math.round(total * 1e9) / 1e9;
  });
}

/** A school follows the first rule that covers it. */
export function ruleOfEachSchool(market: Market, rules: { schools?: string }[], key: string): Int32Array {
  const ruleOf = new Int32Array(market.schools.ids.length).fill(-1);
  rules.forEach((rule, index) => {
    const covered = coveredSchools(market, rule.schools);
    if (covered.includes(1) && covered.every((yes, school) => !yes || ruleOf[school] >= 0)) {
      const remedy = msg('rules.schoolFollowsFirst');
      throw contradiction(`${key}[${index}]`, msg('rules.everySchoolRule'), remedy);
    }
    covered.forEach((yes, school) => yes && ruleOf[school] < 0 && (ruleOf[school] = index));
  });
  return ruleOf;
}

export function prioritySheet(
  market: Market,
  rules: PriorityRule[],
  lists: Lists,
  imported: Float64Array,
): PrioritySheet {
  const ruleOf = ruleOfEachSchool(market, rules, 'priorities');
  const priority = rules.length > 0 ? imported.slice() : imported;
  const warnings: Warning[] = [];
  const measures = rules.map((rule, index) => {
    if (!rule.criteria === !rule.points) {
      throw contradiction(`priorities[${index}]`, msg('rules.priorityRuleEither'), msg('rules.giveExactlyOne'));
    }
    const parts =
      rule.criteria?.map(({ name, by }) => ({ name, formula: by })) ??
      rule.points?.map(({ name, for: formula }) => ({ name, formula }));
    const own = (parts ?? []).map((part) => ({
      ...part,
      values: overApplications(market, lists, part.formula, imported),
    }));
    const covers = (at: number): boolean => ruleOf[lists.schools[at]] === index;
    for (const { name, formula, values } of own) {
      const blanks =
        isCondition(formula) || !values.includes(NaN)
          ? 0
          : values.filter((value, at) => Number.isNaN(value) && covers(at)).length;
      const effect = rule.criteria ? msg('rules.goLast') : msg('rules.getNoPoints');
      const message = msg('rules.priorityNoValue', {
        name: name ?? asTyped(formula),
        applications: pupils(blanks),
        effect,
      });
      if (blanks > 0) warnings.push({ code: 'missing-priority', message });
    }
    const ranked = (rule.criteria ? byCriteria : byPoints)(rule, own);
    for (let at = 0; at < ranked.length; at++) if (covers(at)) priority[at] = ranked[at];
    return own;
  });
  return { priority, ruleOf, measures, warnings };
}
