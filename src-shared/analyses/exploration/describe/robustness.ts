import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import type { Privacy } from '../../../document/privacy';
import { MEASURES } from '../../../policy/measures/registry';
import { plural } from '../../../text/format';
import { cell } from '../../scenario/describe/shown';
import { BEHAVIOUR_WORDS, formatsOf, gainsFormat, UNITS } from '../../scenario/describe/words';
import type { Conclusion, RobustnessResult } from '../result';
import { outcomeLabel } from './words';

const [MODELS_A_TABLE, NAMED] = [3, 3];

const VERDICTS: Record<Conclusion['verdict'], string> = {
  rises: 'Rises under all',
  falls: 'Falls under all',
  unchanged: 'No change',
  unclear: 'Not clear under all',
  differs: 'Changes sign, within the intervals',
  reversed: 'Changes sign',
};

export function robustnessFinding({ conclusions, models }: RobustnessResult): string {
  const having = (...verdicts: Conclusion['verdict'][]): Conclusion[] =>
    conclusions.filter(({ verdict }) => verdicts.includes(verdict));
  const [reversed, differs] = [having('reversed'), having('differs')];
  const named = reversed.slice(0, NAMED).map((one) => `“${outcomeLabel(one)}”`);
  const count = plural(models.filter(({ problem }) => !problem).length, 'model');
  return [
    `Of ${plural(conclusions.length, 'conclusion')}, ${having('rises', 'falls', 'unchanged').length} hold under each of ${count}.`,
    reversed.length > 0
      ? `The sign depends on the model for ${named.join(', ')}${reversed.length > NAMED ? ` and ${reversed.length - NAMED} more` : ''}.`
      : 'No two models are sure of opposite signs.',
    differs.length > 0 && `For ${differs.length}, the estimates differ in sign but the intervals allow agreement.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function robustnessBlocks({ conclusions, models }: RobustnessResult, privacy: Privacy): Block[] {
  const usable = [...models.keys()].filter((at) => !models[at].problem);
  const tables = Array.from({ length: Math.ceil(usable.length / MODELS_A_TABLE) }, (_, set) => {
    const own = usable.slice(set * MODELS_A_TABLE, (set + 1) * MODELS_A_TABLE);
    const rows = conclusions.map((one) => {
      const [, format] = formatsOf(MEASURES.named(one.measure), gainsFormat(one.changes));
      return [
        outcomeLabel(one),
        VERDICTS[one.verdict],
        ...own.map((at) =>
          cell(one.changes[at] ? (privacy.small(one.fewest) ? null : one.changes[at]) : undefined, format),
        ),
      ];
    });
    return table(
      'Changes from today, under each model',
      ['Figure', 'Verdict', ...own.map((at) => models[at].model)],
      rows,
      2,
    );
  });
  const assumed = models.flatMap(({ model, unit, behaviour }) =>
    unit && behaviour
      ? `Under “${model}”, families ${BEHAVIOUR_WORDS[behaviour]}, and gains are measured as ${UNITS[unit].short.replace(/^in /, '')}.`
      : [],
  );
  return [
    ...warningBlocks(
      models.flatMap(({ model, problem }) =>
        problem ? { message: `The model “${model}” is left out. ${problem}` } : [],
      ),
    ),
    ...tables,
    paragraph(`Changes in shares are in percentage points. ${assumed.join(' ')}`, 'muted'),
  ];
}
