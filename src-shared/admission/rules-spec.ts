import { z } from 'zod';
import { catchmentsSchema } from '../market/catchments/spec';

/** How a school may sort its applicants under `pan-london`. */
export const SCHOOL_SORTS = [
  'deferred-acceptance',
  'first-preference-first',
  'immediate-acceptance',
  'parallel',
] as const;
export type SchoolSort = (typeof SCHOOL_SORTS)[number];
/** The sort that ignores where a school was listed. */
export const BY_PRIORITY: SchoolSort = SCHOOL_SORTS[0];

const formula = z.string().trim().min(1);
const name = z.string().trim().min(1).optional();
/** A yes-or-no formula over school attributes. Without one, a rule covers every school. */
const schools = formula.optional();
/** A number for each school: the same for all, or a formula over school attributes. */
const amount = z.union([z.number(), formula]);
/** A share of each school's seats, rounded down, or a number of seats. */
const size = { share: z.number().min(0).max(1).optional(), seats: amount.optional() };

const criterion = z.strictObject({ name, by: formula, first: z.enum(['highest', 'lowest']).optional() });
const award = z.strictObject({ name, for: formula, points: z.number() });
const priorityRule = z.strictObject({
  schools,
  criteria: z.array(criterion).min(1).optional(),
  points: z.array(award).min(1).optional(),
});
/** `students` is the name of one of the study's groups, or a yes-or-no formula. */
const cap = z.strictObject({ name, students: formula, schools, ...size });
const reserve = cap.extend({
  kind: z.enum(['soft', 'hard']).optional(),
  fill: z.enum(['before-open', 'after-open']).optional(),
});
const paidSeats = z.strictObject({
  ...size,
  fees: z.array(z.number().positive()).min(1).optional(),
  favourFee: amount.optional(),
  feeStep: z.number().positive().optional(),
  optionChoices: z.int().min(1).optional(),
  payAfter: amount.optional(),
});

// Every rule but the mechanism may be `null`, which lets a scenario remove it.
export const ruleKeys = {
  listLimit: z.int().min(1).nullish(),
  bands: z.array(z.int().min(1)).min(1).nullish(),
  orderBy: formula.nullish(),
  schoolSorts: z.array(z.strictObject({ schools, sort: z.enum(SCHOOL_SORTS) })).nullish(),
  paidSeats: paidSeats.nullish(),
  catchments: catchmentsSchema.nullish(),
  priorities: z.array(priorityRule).nullish(),
  eligibility: z.array(z.strictObject({ name, students: formula, schools })).nullish(),
  minimumScores: z.array(z.strictObject({ name, score: formula, atLeast: amount, schools })).nullish(),
  reserves: z.array(reserve).nullish(),
  caps: z.array(cap).nullish(),
  sharedCapacity: z.strictObject({ site: formula, seats: amount }).nullish(),
  siblings: z.strictObject({ family: formula, site: formula.optional() }).nullish(),
  currentSchool: formula.nullish(),
  fallback: z.enum(['nearest', 'random']).nullish(),
  lottery: z.enum(['single', 'per-school']).nullish(),
  lotteryNumbers: z.enum(['imported', 'seeded', 'by-id']).nullish(),
  /** For numbers by id: a text such as dice thrown in public, in place of the study's seed. */
  lotterySeed: z.string().min(1).nullish(),
  lotteries: z.int().min(2).max(100_000).nullish(),
  /** Adds the heat map of admission chances to the replay, from this many resampled rounds. */
  resamples: z.int().min(20).max(20_000).nullish(),
};

export type Rules = { mechanism: string } & z.infer<z.ZodObject<typeof ruleKeys>>;
export type Amount = z.infer<typeof amount>;
export type Criterion = z.infer<typeof criterion>;
export type Award = z.infer<typeof award>;
export type PriorityRule = z.infer<typeof priorityRule>;
export type CapRule = z.infer<typeof cap>;
export type ReserveRule = z.infer<typeof reserve>;
export type PaidSeatsRule = z.infer<typeof paidSeats>;

/** The same rules, with each group's name replaced by its formula, so that they stand without the study. */
export function spellOutGroups(rules: Rules, groups: Record<string, string>): Rules {
  const spelt = <Rule extends { name?: string; students: string }>(rule: Rule): Rule =>
    Object.hasOwn(groups, rule.students) ? { name: rule.students, ...rule, students: groups[rule.students] } : rule;
  const { eligibility, reserves, caps } = rules;
  return { ...rules, eligibility: eligibility?.map(spelt), reserves: reserves?.map(spelt), caps: caps?.map(spelt) };
}
