import { z } from 'zod';
import { rulesSchema } from '../admission/rules-schema';
import { dataSchema } from '../market/input/data-spec';
import { outcomesSchema } from '../market/input/outcomes-spec';
import { modelSchema } from '../models/registry';
import { costsSchema } from '../policy/costs';
import { scenarioSchema } from '../policy/scenario-spec';
import { offersSchema } from '../policy/take-up/spec';
import { byName } from '../settings/by-name';
import { roundSchema, yearSchema } from './round-spec';

/** The part of a study that any analysis may read. */
export const planKeys = {
  seed: z.int().default(1),
  data: dataSchema,
  rules: rulesSchema.optional(),
  models: z.array(modelSchema).default([]),
  groups: byName(z.string().min(1), z.string()).default({}),
  scenarios: z.array(scenarioSchema).default([]),
  outcomes: outcomesSchema.optional(),
  /** The year of the study's own round, which puts it in order among the others. */
  year: yearSchema.optional(),
  rounds: byName(z.string().trim().min(1), roundSchema).optional(),
  costs: costsSchema.optional(),
  offers: offersSchema.optional(),
};

export type Plan = z.infer<z.ZodObject<typeof planKeys>>;

/** A spec calls a model, or a scenario, by name under a key of that name. Renaming and removal rely on it. */
export const REFERENCES = { model: 'models', scenario: 'scenarios' } as const;

/** A spec without the names of itself and of what it refers to, since no number depends on them. */
export function unnamed(spec: object | undefined): object | undefined {
  return spec && { ...spec, name: undefined, model: undefined, scenario: undefined };
}

/** A result's name, and that of the job that makes it. The replay's name is empty. */
export interface Key<Kind extends string = string> {
  kind: Kind;
  name: string;
}

export function modelKey(name: string | undefined): Key<'model'>[] {
  return name === undefined ? [] : [{ kind: 'model', name }];
}

export function sameKey(a: Key, b: Key): boolean {
  return a.kind === b.kind && a.name === b.name;
}

export function firstModel({ models }: Plan): string | undefined {
  return models.find(({ student }) => student.length > 0)?.name;
}
