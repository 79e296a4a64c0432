import { z } from 'zod';
import { byName } from '../../settings/by-name';
import { msg } from '../../text/message';
import { inEnglish } from '../../text/printer';
import { sourceShape } from './source-spec';

const name = z.string().min(1);
const names = z.array(name).min(1);
/** A step that changes one column. With `as`, the result is a new column and the old one stays. */
const change = { column: name, as: name.optional() };

export const STATISTICS = ['sum', 'mean', 'median', 'min', 'max', 'first'] as const;
export type Statistic = (typeof STATISTICS)[number];

export const stepSchema = z.discriminatedUnion('step', [
  z.strictObject({ step: z.literal('filter'), keep: name }),
  z.strictObject({
    step: z.literal('join'),
    ...sourceShape,
    /** Each column here, and the column of the other file that must agree with it. */
    on: byName(name, name).refine((on) => Object.keys(on).length > 0, inEnglish(msg('market.nameLeastOne'))),
    take: names.optional(),
    unmatched: z.enum(['keep', 'leave-out']).optional(),
    combine: z.enum(STATISTICS).optional(),
    looseIds: z.boolean().optional(),
  }),
  z.strictObject({ step: z.literal('recode'), ...change, values: byName(z.string(), z.string().or(z.number())) }),
  z.strictObject({ step: z.literal('replace'), ...change, find: name, with: z.string().optional() }),
  z.strictObject({ step: z.literal('split'), ...change, at: name, part: z.int().min(1) }),
  z.strictObject({
    step: z.literal('midpoints'),
    ...change,
    /** Where a band such as "under 100" starts. */
    bottom: z.number().optional(),
    /** Where a band such as "500 or more" ends. */
    top: z.number().optional(),
  }),
  z.strictObject({ step: z.literal('percentile'), ...change, within: z.array(name).optional() }),
  z.strictObject({ step: z.literal('compute'), as: name, formula: name }),
  z.strictObject({
    step: z.literal('merge'),
    /** With none, only rows that are the same throughout are merged. */
    by: z.array(name).optional(),
    combine: byName(name, z.enum(STATISTICS)).optional(),
  }),
  z.strictObject({
    step: z.literal('average'),
    of: name,
    as: name,
    statistic: z.enum(['mean', 'median']).optional(),
    /** The students' columns that name a school. By default, the school that they were assigned. */
    by: z.array(name).optional(),
  }),
  z.strictObject({ step: z.literal('leave-out'), missing: names }),
  z.strictObject({ step: z.literal('fill'), column: name, similar: z.array(name).optional() }),
  z.strictObject({ step: z.literal('seats'), highestOf: names, floor: z.int().min(0).optional(), as: name.optional() }),
]);

/** One saved act of preparation. A table's steps run in order whenever it is read. */
export type Step = z.infer<typeof stepSchema>;
export type StepName = Step['step'];
export type StepOf<Name extends StepName> = Extract<Step, { step: Name }>;
