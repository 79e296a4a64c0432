import { MECHANISMS } from '../../admission/mechanisms/registry';
import { filesOf, renameFiles, sourcesOf, TABLE_NAMES, type DataSpec } from '../../market/input/data-spec';
import { withName } from '../../market/names';
import { choice, type Field, type Fields } from '../../settings/fields';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Plan } from '../plan';
import type { RoundSpec } from '../round-spec';
import { roundNamed, SHARED_TABLES } from './rounds';
import type { TrendsResult } from './trends';

/** A round as the window edits it. */
export interface RoundDraft {
  /** Its name, where it is saved already. */
  saved?: string;
  year?: number;
  /** That of the study's own data. */
  ownYear?: number;
  /** That year's version of each of the study's files. */
  files: Record<string, string | undefined>;
  rules?: RoundSpec['rules'];
  sameAs?: RoundSpec['sameAs'];
}

/** Stands for `null` in a list of schools. No id has a zero byte. */
const NO_TWIN = '\0';

const YEARS = { type: 'whole', least: 1900, most: 2200 } as const;

/** Each file of a round stands where one of the study's does. */
function filePairs({ data }: Plan, round: RoundSpec | undefined): [string, string][] {
  return TABLE_NAMES.flatMap((table) => {
    const [own, theirs] = [data[table], round?.data[table]].map((spec) => (spec ? sourcesOf(spec) : []));
    return theirs.flatMap(({ file }, at): [string, string][] =>
      own[at] && own[at].file !== file ? [[own[at].file, file]] : [],
    );
  });
}

export function draftOfRound(study: Plan, saved?: string): RoundDraft {
  const round = saved === undefined ? undefined : roundNamed(study, saved);
  return {
    saved,
    ownYear: study.year,
    files: Object.fromEntries(filePairs(study, round)),
    rules: round?.rules,
    sameAs: round?.sameAs,
  };
}

/** The files that hold a year's pupils, and so cannot be shared. */
function pupilFiles({ data }: Plan): string[] {
  return TABLE_NAMES.flatMap((table) => (SHARED_TABLES.includes(table) ? [] : (data[table]?.file ?? [])));
}

export function isComplete({ saved, year, ownYear, files }: RoundDraft, study: Plan): boolean {
  return saved !== undefined || (!!year && !!ownYear && pupilFiles(study).every((file) => files[file]));
}

/** The changes to a study that save a round. */
export function withRound(study: Plan, draft: RoundDraft): Pick<Plan, 'year' | 'rounds'> {
  const { saved, year, ownYear, files, rules, sameAs } = draft;
  const name = saved ?? String(year);
  if (saved === undefined && (year === ownYear || Object.hasOwn(study.rounds ?? {}, name)))
    throw new InputError({
      code: 'bad-study',
      cause: msg('years.projectAlreadyRound', { name }),
      remedy: msg('years.giveAnotherYear'),
    });
  const data: DataSpec = {};
  const renamed = renameFiles(study.data, (file) => files[file] ?? file);
  for (const table of TABLE_NAMES) {
    const [own, next] = [study.data[table], renamed[table]];
    if (!own || !next || !sourcesOf(own).some(({ file }) => files[file])) continue;
    // Rows stacked below this year's are this year's too, and the rest describe one file alone.
    const stack = next.stack?.filter((_, at) => files[own.stack![at].file]);
    data[table] = { ...next, stack, encoding: undefined, footerRows: undefined };
  }
  const before = saved === undefined ? undefined : draftOfRound(study, saved);
  const unchanged = JSON.stringify(before?.files) === JSON.stringify(files);
  const round = { data: unchanged ? roundNamed(study, name).data : data, rules, sameAs };
  return { year: ownYear, rounds: { ...study.rounds, [name]: round } };
}

/** The round's schools that no id ties to one in the data, each with a choice of those that are left. */
function matchFields({ saved, sameAs }: RoundDraft, trends: TrendsResult | undefined): Fields {
  const { loose = [], free = [] } = trends?.unmatched.find(({ round }) => round === saved) ?? {};
  const options = [
    { value: NO_TWIN, label: msg('years.noneAnotherSchool') },
    ...free.map(({ school, name }) => ({ value: school, label: withName(school, name) })),
  ];
  const fields = loose.map(({ school, name }): Field => ({
    ...choice('sameAs', withName(school, name), options, msg('years.matchNameSite')),
    value: sameAs?.[school] === null ? NO_TWIN : (sameAs?.[school] ?? ''),
    set(twin?: string) {
      const others = Object.entries(sameAs ?? {}).filter(([id]) => id !== school);
      return { sameAs: Object.fromEntries(twin ? [...others, [school, twin === NO_TWIN ? null : twin]] : others) };
    },
  }));
  return [fields.length > 0 && free.length > 0 && { type: 'group', label: msg('years.whichSchoolProjects'), fields }];
}

export function roundFields(draft: RoundDraft, study: Plan, trends?: TrendsResult): Fields {
  const { saved, files, rules } = draft;
  const required = pupilFiles(study);
  return [
    {
      type: 'row',
      fields: [
        saved === undefined && { ...YEARS, key: 'year', label: msg('years.yearTheseFiles') },
        { ...YEARS, key: 'ownYear', label: msg('years.yearProjectsData') },
      ],
    },
    ...filesOf(study.data).map((file): Field => ({
      type: 'file',
      key: 'file',
      label: msg('years.place', { file }),
      none: required.includes(file) ? undefined : msg('years.sameYears'),
      value: files[file],
      set: (name) => ({ files: { ...files, [file]: name } }),
    })),
    {
      type: 'row',
      fields: [
        {
          ...choice(
            'mechanism',
            msg('years.mechanismYear'),
            MECHANISMS.all.map(({ name, label }) => ({ value: name, label })),
            msg('years.sameYears'),
          ),
          value: rules?.mechanism,
          set: (mechanism?: string) => ({ rules: { ...rules, mechanism } }),
        },
        {
          type: 'whole',
          key: 'listLimit',
          label: msg('years.limitListsYear'),
          none: msg('years.same'),
          least: 1,
          value: rules?.listLimit ?? undefined,
          set: (listLimit) => ({ rules: { ...rules, listLimit } }),
        },
      ],
    },
    ...matchFields(draft, trends),
  ];
}
