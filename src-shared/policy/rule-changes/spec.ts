import { z } from 'zod';
import { ruleKeys } from '../../admission/rules-spec';

/** The rules of which a study can have several, in order. */
export const RULE_LISTS = ['schoolSorts', 'priorities', 'eligibility', 'minimumScores', 'reserves', 'caps'] as const;
export type RuleList = (typeof RULE_LISTS)[number];

/** The rules with parts, so that a scenario can change one part and follow today's rules in the others. */
export const COMPOUND_RULES = ['paidSeats', ...RULE_LISTS, 'sharedCapacity', 'siblings'] as const;
export type CompoundRule = (typeof COMPOUND_RULES)[number];

const listOf = <List extends z.ZodArray>(key: z.ZodOptional<z.ZodNullable<List>>): List => key.unwrap().unwrap();

export const addRulesSchema = z.strictObject({
  schoolSorts: listOf(ruleKeys.schoolSorts).optional(),
  priorities: listOf(ruleKeys.priorities).optional(),
  eligibility: listOf(ruleKeys.eligibility).optional(),
  minimumScores: listOf(ruleKeys.minimumScores).optional(),
  reserves: listOf(ruleKeys.reserves).optional(),
  caps: listOf(ruleKeys.caps).optional(),
});

/** `from` is one of today's rules, exactly. `to` takes its place, and `null` removes it. */
const changesOf = <Rule extends z.ZodObject>(
  rule: Rule,
): z.ZodOptional<z.ZodArray<z.ZodObject<{ from: Rule; to: z.ZodNullable<Rule> }, z.core.$strict>>> =>
  z.array(z.strictObject({ from: rule, to: rule.nullable() })).optional();

export const changeRulesSchema = z.strictObject({
  paidSeats: changesOf(ruleKeys.paidSeats.unwrap().unwrap()),
  schoolSorts: changesOf(listOf(ruleKeys.schoolSorts).element),
  priorities: changesOf(listOf(ruleKeys.priorities).element),
  eligibility: changesOf(listOf(ruleKeys.eligibility).element),
  minimumScores: changesOf(listOf(ruleKeys.minimumScores).element),
  reserves: changesOf(listOf(ruleKeys.reserves).element),
  caps: changesOf(listOf(ruleKeys.caps).element),
  sharedCapacity: changesOf(ruleKeys.sharedCapacity.unwrap().unwrap()),
  siblings: changesOf(ruleKeys.siblings.unwrap().unwrap()),
});

export interface RuleChange {
  from: object;
  to: object | null;
}

export function isRuleList(key: string): key is RuleList {
  return (RULE_LISTS as readonly string[]).includes(key);
}

export function isCompound(key: string): key is CompoundRule {
  return (COMPOUND_RULES as readonly string[]).includes(key);
}
