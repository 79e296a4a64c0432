import { paragraph, table, type Block } from '../../document/blocks';
import type { AttributeProfile, DataProfile } from '../../market/data-profile';
import { describeStep } from '../../market/describe/data-steps';
import { TABLE_NAMES, type TableName, type TableSpec } from '../../market/input/data-spec';
import type { Step } from '../../market/input/step-spec';
import { decimal } from '../../text/format';
import type { Sources } from './sources';

export const WITHHELD = '(withheld: it could name a pupil)';

/** A longer row could be taller than a page. */
const LONGEST_ROW = /.{1,900}(?:, |$)|.{1,900}/gsu;

function identifies({ owner, identifying, levels, levelCount }: AttributeProfile): boolean {
  return owner !== 'school' && (identifying === true || (levels?.length === 0 && !!levelCount));
}

/** Whether a formula tests for one value of something like a name or a national number. */
export function singlesOut(formula: string, { attributes }: DataProfile): boolean {
  return /(?<![<>])=|<>/.test(formula) && attributes.some((one) => identifies(one) && formula.includes(one.name));
}

function printableTable(name: TableName, spec: TableSpec, profile: DataProfile): object {
  const open = (step: Step): boolean =>
    step.step === 'recode'
      ? profile.attributes.some((one) => one.name === step.column && !identifies(one))
      : // The import has already judged which steps are personal, and recorded those in other words.
        (profile.preparation ?? []).some((one) => one.table === name && one.step === describeStep(step));
  const steps = spec.steps?.map((step) =>
    name === 'schools' || open(step) ? step : { step: step.step, settings: WITHHELD },
  );
  return { ...spec, steps, ignore: spec.transposed && spec.ignore ? WITHHELD : spec.ignore };
}

function studyTable({ study, profile }: Sources): Block {
  const { data, models, scenarios, outcomes, report, ...rest } = study;
  const parts: [string, unknown][] = [
    ...Object.entries(rest),
    ...Object.entries(data).map(([key, spec]): [string, unknown] => {
      const name = TABLE_NAMES.find((one) => one === key);
      return [`data.${key}`, name && spec ? printableTable(name, spec as TableSpec, profile) : spec];
    }),
    ...models.map((one, at): [string, unknown] => [`models[${at}]`, one]),
    ...scenarios.map((one, at): [string, unknown] => [`scenarios[${at}]`, one]),
    ['outcomes', outcomes && { ...outcomes, boundaries: outcomes.boundaries?.length }],
    ['report.threshold', report?.threshold],
  ];
  const json = (value: unknown): string =>
    JSON.stringify(value, (_, item) => (typeof item === 'string' && singlesOut(item, profile) ? WITHHELD : item), 1)
      .replace(/(?<=[[{])\n *|\n *(?=[\]}])/g, '')
      .replace(/\n */g, ' ');
  const rows = parts
    .filter(([, value]) => value !== undefined)
    .flatMap(([key, value]) => (json(value).match(LONGEST_ROW) ?? []).map((text, at) => [at === 0 ? key : '', text]));
  return table('The study', ['Key', 'Value'], rows, 2);
}

/** What an auditor needs to get the same numbers again. */
export function record(sources: Sources): Block[] {
  const { study, files, edition, template } = sources;
  const rows = files.map(({ name, sha256, size }) => [name, sha256, decimal(size)]);
  const hash = edition.studyHash ? ` The study file's SHA-256 is ${edition.studyHash}.` : '';
  const made = `Seatwise ${edition.version}, with seed ${study.seed}. The same version, study and files give the same numbers.${hash}`;
  if (template === 'brief')
    return [
      paragraph(
        `${made} The inputs have the hashes ${files.map(({ name, sha256 }) => `${sha256} (${name})`).join(', ')}.`,
        'muted',
      ),
    ];
  return [paragraph(made, 'muted'), table('Input files', ['File', 'SHA-256', 'Bytes'], rows, 2), studyTable(sources)];
}
