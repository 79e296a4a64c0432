import { z } from 'zod';
import { planKeys, REFERENCES, type Plan } from '../analyses/plan';
import { ANALYSES, type AnalysisKeys } from '../analyses/registry';
import { reportSchema, type ReportSpec } from '../document/report-spec';
import { EVERYONE } from '../market/input/outcomes-spec';
import { allowBarePath } from '../market/input/source-spec';
import { parseWith } from '../settings/schema-errors';
import { didYouMean, InputError, quoteList } from '../text/errors';
import { joined, msg, type Text } from '../text/message';

export const STUDY_FORMAT = 1;

const heading = {
  format: z.literal(STUDY_FORMAT).default(STUDY_FORMAT),
  title: z.string().optional(),
  /** Marks made-up data, so that the window and the report say so. */
  synthetic: z.boolean().optional(),
};

export type Study = z.infer<z.ZodObject<typeof heading>> & Plan & AnalysisKeys & { report?: ReportSpec };

/** A file may point an editor to the JSON Schema. That is no part of the analysis. */
const studyFileSchema: z.ZodType<Study & { $schema?: string }> = z.lazy(() => {
  const own: object = Object.assign({}, ...ANALYSES.all.map(({ keys }) => keys));
  return z.strictObject({
    ...heading,
    ...planKeys,
    ...own,
    report: reportSchema.optional(),
    $schema: z.string().optional(),
  });
});

/** What a study file may hold, for editors and other tools. Only `parseStudy` checks that its names agree. */
export function studyJsonSchema(): object {
  const schema = z.toJSONSchema(studyFileSchema, { io: 'input', target: 'draft-7', override: allowBarePath });
  return { ...schema, title: 'Seatwise study' };
}

/** Checks a study's shape, and that its parts refer to each other properly. */
export function parseStudy(value: unknown, file?: string): Study {
  const fail = (key: string, cause: Text, remedy: Text): never => {
    throw new InputError({ code: 'bad-study', place: { file, key }, cause, remedy });
  };
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === 'number' && format > STUDY_FORMAT) {
    fail('format', msg('study.studyFormatWhich', { format }), msg('study.updateSeatwise'));
  }
  const study = parseWith(studyFileSchema, value, file);
  delete study.$schema;

  if (Object.hasOwn(study.groups, EVERYONE)) {
    fail('groups', msg('study.groupNameKept', { everyone: EVERYONE }), msg('study.giveGroupAnother'));
  }
  const refer = (key: string, kind: string, name: string | undefined, known: string[]): void => {
    if (name === undefined || known.includes(name)) return;
    const remedy =
      known.length > 0 ? msg('study.study', { known: quoteList(known) }) : msg('study.defineFirst', { kind });
    fail(key, msg('study.thereNoNamed', { kind, name }), joined([didYouMean(name, known), remedy]));
  };
  for (const { list, specsIn, groups } of ANALYSES.all) {
    const specs = list ? specsIn(study) : [];
    specs.forEach((spec, index) => {
      const place = `${list}[${index}]`;
      if (specs.findIndex(({ name }) => name === spec.name) < index)
        fail(`${place}.name`, msg('study.twoNamed', { list, name: spec.name }), msg('study.renameOne'));
      for (const [kind, known] of Object.entries(REFERENCES))
        refer(
          `${place}.${kind}`,
          kind,
          Reflect.get(spec, kind),
          study[known].map(({ name }) => name),
        );
      for (const group of groups?.(spec) ?? []) refer(place, 'group', group, Object.keys(study.groups));
    });
  }
  return study;
}

export function emptyStudy(title: string): Study {
  return parseStudy({ title, data: {} });
}
