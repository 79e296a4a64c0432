import type { Finding } from '../../analyses/analysis';
import { ANALYSES, resultKeysOf, resultName } from '../../analyses/registry';
import { paragraph, table, type Block } from '../../document/blocks';
import { scrub } from '../../document/scrub';
import { preparationBlocks } from '../../market/describe/data';
import { formulaInWords } from '../../market/describe/term-words';
import type { Sources } from './sources';
import { singlesOut, WITHHELD } from './study-record';

/** A sentence about what the study lists and has no result for, if there is any. */
export function withoutResult({ study, found }: Sources): string | undefined {
  const names = resultKeysOf(study)
    .filter(
      ({ kind, name }) => ANALYSES.named(kind).list && !found[kind].some(({ result }: Finding) => result.name === name),
    )
    .map((key) => resultName(key).replace(/^T/, 't'));
  return names.length > 0 ? `Left out, for want of a result: ${names.join(', ')}.` : undefined;
}

/** The warnings that tell of rows or values dropped, or put in their place. */
const OMISSIONS = /left-out|skipped|filled|missing|footer|repeat|gaps|ties$|dropped|unmatched/;

export function omissions(sources: Sources): Block[] {
  const { profile, privacy } = sources;
  const clean = (text: string): string => scrub(text, privacy, profile.students);
  const steps = (profile.preparation ?? []).map((one) =>
    one.table === 'schools' ? one : { ...one, outcome: clean(one.outcome) },
  );
  const blank = profile.attributes.filter(({ missing }) => missing > 0).map(({ name }) => `“${name}”`);
  const items = [
    withoutResult(sources),
    ...profile.warnings
      .filter(({ code, message }) => OMISSIONS.test(code) && !steps.some(({ step }) => message.includes(step)))
      .map(({ message }) => clean(message)),
    blank.length > 0 && `Some values are blank, and were not filled in: ${blank.join(', ')}.`,
  ].filter((item) => typeof item === 'string');
  if (items.length + steps.length === 0) return [paragraph('No row was left out, and no value was filled in.')];
  return [{ type: 'list', items }, ...preparationBlocks(steps)];
}

/** What follows the analyses' own methods. */
export function sharedMethods({ study, profile, privacy }: Sources): Block[] {
  const groups = Object.entries(study.groups).map(([name, formula]) => [
    name,
    singlesOut(formula, profile) ? WITHHELD : formulaInWords(formula),
  ]);
  const hiding =
    `Confidentiality. Counts of pupils under ${privacy.threshold} are hidden, other than 0, as are shares and means ` +
    'that rest on so few. Further figures are hidden where a total would give one away. Schools and seats are public.';
  return [
    ...(privacy.small(1) ? [paragraph(hiding)] : []),
    ...(groups.length > 0 ? [table('Groups', ['Group', 'Students for whom'], groups, 2)] : []),
  ];
}
