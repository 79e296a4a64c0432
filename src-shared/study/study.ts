import { z } from 'zod';
import { rulesSchema } from '../admission/rules-spec';
import { explorationSchema, outcomesNamedBy } from '../analyses/exploration/spec';
import { dataSchema } from '../market/input/data-spec';
import { outcomesSchema } from '../market/input/outcomes-spec';
import { allowBarePath } from '../market/input/source-spec';
import { modelSchema } from '../models/model-spec';
import { scenarioSchema } from '../policy/scenario-spec';
import { byName } from '../settings/by-name';
import { parseWith } from '../settings/schema-errors';
import { didYouMean, InputError, quoteList } from '../text/errors';
import { reportSchema } from './report/spec';

export const STUDY_FORMAT = 1;

/** The group that holds every student, in every scenario's results. */
export const EVERYONE = 'all';

const studySchema = z.strictObject({
  format: z.literal(STUDY_FORMAT).default(STUDY_FORMAT),
  title: z.string().optional(),
  /** Marks made-up data, so that the window and the report say so. */
  synthetic: z.boolean().optional(),
  seed: z.int().default(1),
  data: dataSchema,
  rules: rulesSchema.optional(),
  models: z.array(modelSchema).default([]),
  groups: byName(z.string().min(1), z.string()).default({}),
  scenarios: z.array(scenarioSchema).default([]),
  outcomes: outcomesSchema.optional(),
  explorations: z.array(explorationSchema).optional(),
  report: reportSchema.optional(),
});

/** A file may point an editor to the JSON Schema. That is no part of the analysis. */
const studyFileSchema = studySchema.extend({ $schema: z.string().optional() });

export type Study = z.infer<typeof studySchema>;

/** What a study file may hold, for editors and other tools. Only `parseStudy` checks that its names agree. */
export function studyJsonSchema(): object {
  const schema = z.toJSONSchema(studyFileSchema, { io: 'input', target: 'draft-7', override: allowBarePath });
  return { ...schema, title: 'Seatwise study' };
}

/** Checks a study's shape, and that its parts refer to each other properly. */
export function parseStudy(value: unknown, file?: string): Study {
  const fail = (key: string, cause: string, remedy: string): never => {
    throw new InputError({ code: 'bad-study', place: { file, key }, cause, remedy });
  };
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === 'number' && format > STUDY_FORMAT) {
    fail('format', `The study has format ${format}, which is newer than this Seatwise.`, 'Update Seatwise.');
  }
  const study = parseWith(studyFileSchema, value, file);
  delete study.$schema;

  for (const part of ['models', 'scenarios', 'explorations'] as const) {
    const names = (study[part] ?? []).map(({ name }) => name);
    const repeat = names.findIndex((name, index) => names.indexOf(name) < index);
    if (repeat >= 0) fail(`${part}[${repeat}].name`, `Two ${part} are named "${names[repeat]}".`, 'Rename one.');
  }
  if (Object.hasOwn(study.groups, EVERYONE)) {
    fail('groups', `The group name "${EVERYONE}" is kept for all students.`, 'Give this group another name.');
  }
  const refer = (key: string, kind: string, name: string | undefined, known: string[]): void => {
    if (name === undefined || known.includes(name)) return;
    const remedy = known.length > 0 ? `The study has ${quoteList(known)}.` : `Define the ${kind} first.`;
    fail(key, `There is no ${kind} named "${name}".`, didYouMean(name, known) + remedy);
  };
  const models = study.models.map(({ name }) => name);
  study.scenarios.forEach((scenario, index) => {
    refer(`scenarios[${index}].model`, 'model', scenario.model, models);
    refer(`scenarios[${index}].prioritise`, 'group', scenario.prioritise, Object.keys(study.groups));
  });
  const [scenarios, groups] = [study.scenarios.map(({ name }) => name), [EVERYONE, ...Object.keys(study.groups)]];
  study.explorations?.forEach((exploration, index) => {
    refer(`explorations[${index}].scenario`, 'scenario', exploration.scenario, scenarios);
    if (exploration.kind === 'seats') refer(`explorations[${index}].model`, 'model', exploration.model, models);
    for (const { group } of outcomesNamedBy(exploration)) refer(`explorations[${index}]`, 'group', group, groups);
  });
  return study;
}

export function emptyStudy(title: string): Study {
  return parseStudy({ title, data: {} });
}
