import { z } from 'zod';
import { rulesSchema } from '../../../admission/rules-spec';

/** The rules of which a study can have several, in order. */
export const RULE_LISTS = ['schoolSorts', 'priorities', 'eligibility', 'minimumScores', 'reserves', 'caps'] as const;
export type RuleList = (typeof RULE_LISTS)[number];

/** The rules with parts, so that a scenario can change one part and follow today's rules in the others. */
export const COMPOUND_RULES = ['paidSeats', ...RULE_LISTS, 'sharedCapacity', 'siblings'] as const;
export type CompoundRule = (typeof COMPOUND_RULES)[number];

const { shape } = rulesSchema;
const listOf = <List extends z.ZodArray>(key: z.ZodOptional<z.ZodNullable<List>>): List => key.unwrap().unwrap();

export const addRulesSchema = z.strictObject({
  schoolSorts: listOf(shape.schoolSorts).optional(),
  priorities: listOf(shape.priorities).optional(),
  eligibility: listOf(shape.eligibility).optional(),
  minimumScores: listOf(shape.minimumScores).optional(),
  reserves: listOf(shape.reserves).optional(),
  caps: listOf(shape.caps).optional(),
});

/** `from` is one of today's rules, exactly. `to` takes its place, and `null` removes it. */
const changesOf = <Rule extends z.ZodObject>(
  rule: Rule,
): z.ZodOptional<z.ZodArray<z.ZodObject<{ from: Rule; to: z.ZodNullable<Rule> }, z.core.$strict>>> =>
  z.array(z.strictObject({ from: rule, to: rule.nullable() })).optional();

export const changeRulesSchema = z.strictObject({
  paidSeats: changesOf(shape.paidSeats.unwrap().unwrap()),
  schoolSorts: changesOf(listOf(shape.schoolSorts).element),
  priorities: changesOf(listOf(shape.priorities).element),
  eligibility: changesOf(listOf(shape.eligibility).element),
  minimumScores: changesOf(listOf(shape.minimumScores).element),
  reserves: changesOf(listOf(shape.reserves).element),
  caps: changesOf(listOf(shape.caps).element),
  sharedCapacity: changesOf(shape.sharedCapacity.unwrap().unwrap()),
  siblings: changesOf(shape.siblings.unwrap().unwrap()),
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
