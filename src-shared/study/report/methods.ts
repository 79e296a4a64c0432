import type { Finding } from '../../analyses/analysis';
import { ANALYSES, resultKeysOf, resultName } from '../../analyses/registry';
import { paragraph, table, type Block } from '../../document/blocks';
import { roundingNote } from '../../document/printed';
import { preparationBlocks } from '../../market/describe/data';
import { formulaInWords } from '../../market/describe/term-words';
import { joined, midSentence, msg, type Text } from '../../text/message';
import type { Sources } from './sources';

/** A sentence about what the study lists and has no result for, if there is any. */
export function withoutResult({ study, found }: Sources): Text | undefined {
  const names = resultKeysOf(study)
    .filter(
      ({ kind, name }) => ANALYSES.named(kind).list && !found[kind].some(({ result }: Finding) => result.name === name),
    )
    .map((key) => midSentence(resultName(key)));
  return names.length > 0 ? msg('report.leftOutWant', { names: joined(names, ', ') }) : undefined;
}

/** The warnings that tell of rows or values dropped, or put in their place. */
const OMISSIONS = /left-out|skipped|filled|missing|footer|repeat|gaps|ties$|dropped|unmatched/;

export function omissions(sources: Sources): Block[] {
  const { profile } = sources;
  const steps = profile.preparation ?? [];
  const blank = profile.attributes.filter(({ missing }) => missing > 0).map(({ name }) => `“${name}”`);
  const items = [
    withoutResult(sources),
    ...profile.warnings.filter(({ code, ofStep }) => OMISSIONS.test(code) && !ofStep).map(({ message }) => message),
    blank.length > 0 && msg('report.someValuesBlank', { blank: blank.join(', ') }),
  ].filter((item) => item !== false && item !== undefined);
  if (items.length + steps.length === 0) return [paragraph(msg('report.noRowWas'))];
  return [{ type: 'list', items }, ...preparationBlocks(steps)];
}

/** What follows the analyses' own methods. */
export function sharedMethods({ study, privacy }: Sources): Block[] {
  const groups = Object.entries(study.groups).map(([name, formula]) => [name, formulaInWords(formula)]);
  const hiding = msg('report.confidentialityTotalsRounded', { roundingNote: roundingNote(privacy) });
  return [
    ...(privacy.threshold > 0 ? [paragraph(hiding)] : []),
    ...(groups.length > 0
      ? [table(msg('report.groups'), [msg('report.group'), msg('report.studentsWhom')], groups, 2)]
      : []),
  ];
}
