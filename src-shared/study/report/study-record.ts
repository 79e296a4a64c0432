import { paragraph, table, type Block } from '../../document/blocks';
import { withoutOutlines } from '../../market/catchments/spec';
import type { AttributeProfile, DataProfile } from '../../market/data-profile';
import { describeStep } from '../../market/describe/data-steps';
import { parseFormula } from '../../market/formula/parse';
import { TABLE_NAMES, type TableName, type TableSpec } from '../../market/input/data-spec';
import type { Step } from '../../market/input/step-spec';
import { asTyped } from '../../text/cells';
import { decimal } from '../../text/format';
import { identityOf, isText, joined, msg, type Text } from '../../text/message';
import type { Sources } from './sources';

const WITHHELD = msg('report.withheldCouldName');

/** A longer row could be taller than a page. */
const LONGEST_ROW = /.{1,900}(?:, |$)|.{1,900}/gsu;

function identifies({ owner, identifying, levels, levelCount }: AttributeProfile): boolean {
  return owner !== 'school' && (identifying === true || (levels?.length === 0 && !!levelCount));
}

function printableTable(name: TableName, spec: TableSpec, profile: DataProfile): object {
  const open = (step: Step): boolean =>
    step.step === 'recode'
      ? profile.attributes.some((one) => one.name === step.column && !identifies(one))
      : // The import has already judged which steps are personal, and recorded those in other words.
        (profile.preparation ?? []).some(
          (one) => one.table === name && identityOf(one.step) === identityOf(describeStep(step)),
        );
  const steps = spec.steps?.map((step) =>
    name === 'schools' || open(step) ? step : { step: step.step, settings: WITHHELD },
  );
  return { ...spec, steps, ignore: spec.transposed && spec.ignore ? WITHHELD : spec.ignore };
}

/** Stands for a text within JSON, which can hold no such character itself. */
const SLOT = '\uffff';

/** A part of the study as JSON, in rows. A string could be a formula that names a pupil. */
function jsonRows(value: unknown): Text[] {
  const texts: Text[] = [];
  const slotted = (_: string, item: unknown): unknown => {
    const own = isText(item)
      ? item
      : typeof item === 'string' && /["'=>]/.test(item) && isFormula(item) && asTyped(item);
    return own && texts.push(own) ? SLOT : typeof item === 'string' ? item.replaceAll(SLOT, '') : item;
  };
  const json = JSON.stringify(value, slotted, 1)
    .replace(/(?<=[[{])\n *|\n *(?=[\]}])/g, '')
    .replace(/\n */g, ' ');
  return (json.match(LONGEST_ROW) ?? []).map((row) =>
    joined(row.split(SLOT).flatMap((part, at) => (at > 0 ? [texts.shift(), part] : part))),
  );
}

function isFormula(text: string): boolean {
  try {
    return !!parseFormula(text);
  } catch {
    return false;
  }
}

function studyTable({ study, profile }: Sources): Block {
  const { data, models, scenarios, outcomes, report, ...rest } = withoutOutlines(study);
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
  const rows = parts
    .filter(([, value]) => value !== undefined)
    .flatMap(([key, value]) => jsonRows(value).map((text, at) => [at === 0 ? key : '', text]));
  return table(msg('report.study'), [msg('report.key'), msg('report.value')], rows, 2);
}

/** What an auditor needs to get the same numbers again. */
export function record(sources: Sources): Block[] {
  const { study, files, edition, template } = sources;
  const rows = files.map(({ name, sha256, size }) => [name, sha256, decimal(size)]);
  const hash = edition.studyHash ? msg('report.studyFilesSha', { studyHash: edition.studyHash }) : '';
  const made = msg('report.seatwiseSeedSame', { version: edition.version, seed: study.seed, hash });
  if (template === 'brief')
    return [
      paragraph(
        msg('report.inputsHashes', { made, files: files.map(({ name, sha256 }) => `${sha256} (${name})`).join(', ') }),
        'muted',
      ),
    ];
  return [
    paragraph(made, 'muted'),
    table(msg('report.inputFiles'), [msg('report.file'), msg('report.sha'), msg('report.bytes')], rows, 2),
    studyTable(sources),
  ];
}
