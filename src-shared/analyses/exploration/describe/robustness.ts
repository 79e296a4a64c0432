import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { MEASURES } from '../../../policy/measures/registry';
import { restingOn, shareChange, withInterval, type Format } from '../../../text/cells';
import { decimal } from '../../../text/format';
import { joined, msg, phrase, type Text } from '../../../text/message';
import { BEHAVIOUR_WORDS, formatsOf, gainsFormat, UNITS } from '../../scenario/describe/words';
import type { Conclusion, RobustnessResult } from '../result';
import { outcomeLabel, unrounded } from './words';

const [MODELS_A_TABLE, NAMED] = [3, 3];

const VERDICTS: Record<Conclusion['verdict'], Text> = {
  rises: msg('exploration.risesUnderAll'),
  falls: msg('exploration.fallsUnderAll'),
  unchanged: msg('exploration.noChange'),
  unclear: msg('exploration.notClearUnder'),
  differs: msg('exploration.changesSignWithin'),
  reversed: msg('exploration.changesSign'),
};

export function robustnessFinding({ conclusions, models }: RobustnessResult): Text {
  const having = (...verdicts: Conclusion['verdict'][]): Conclusion[] =>
    conclusions.filter(({ verdict }) => verdicts.includes(verdict));
  const [reversed, differs] = [having('reversed'), having('differs')];
  const named = reversed.slice(0, NAMED).map((one) => phrase`“${outcomeLabel(one)}”`);
  const count = msg('exploration.modelModels', { models: decimal(models.filter(({ problem }) => !problem).length) });
  return joined(
    [
      msg('exploration.conclusionConclusionsHold', {
        conclusions: decimal(conclusions.length),
        count: having('rises', 'falls', 'unchanged').length,
        count2: count,
      }),
      reversed.length > 0
        ? msg('exploration.signDependsModel', {
            named: joined(named, ', '),
            count: reversed.length > NAMED ? msg('exploration.more', { count: reversed.length - NAMED }) : '',
          })
        : msg('exploration.noTwoModels'),
      differs.length > 0 && msg('exploration.estimatesDifferSign', { count: differs.length }),
    ],
    ' ',
  );
}

export function robustnessBlocks({ conclusions, models }: RobustnessResult): Block[] {
  const usable = [...models.keys()].filter((at) => !models[at].problem);
  const tables = Array.from({ length: Math.ceil(usable.length / MODELS_A_TABLE) }, (_, set) => {
    const own = usable.slice(set * MODELS_A_TABLE, (set + 1) * MODELS_A_TABLE);
    const rows = conclusions.map((one) => {
      const measure = MEASURES.named(one.measure);
      const [, plain] = formatsOf(measure, gainsFormat(one.changes));
      const formatAt = (at: number): Format => {
        const today = one.today?.[at];
        return measure.kind !== 'share' ? plain : today ? shareChange(today.mean, today.students) : unrounded(plain);
      };
      const counts = (measure.kind === 'share' ? (one.today ?? []) : []).flatMap((today, at) =>
        today ? [today.mean, today.mean + (one.changes[at]?.mean ?? 0)].map((share) => share * today.students) : [],
      );
      return [
        outcomeLabel(one),
        restingOn([one.fewest, ...counts], VERDICTS[one.verdict]),
        ...own.map((at) => (one.changes[at] ? restingOn(one.fewest, withInterval(one.changes[at], formatAt(at))) : '')),
      ];
    });
    return table(
      msg('exploration.changesFromToday'),
      [msg('exploration.figure'), msg('exploration.verdict'), ...own.map((at) => models[at].model)],
      rows,
      2,
    );
  });
  const assumed = models.flatMap(({ model, unit, behaviour }) =>
    unit && behaviour
      ? msg('exploration.underFamiliesGains', {
          model,
          behaviourWord: BEHAVIOUR_WORDS[behaviour],
          unit: unit === 'money' ? msg('exploration.fees') : UNITS[unit].short,
        })
      : [],
  );
  return [
    ...warningBlocks(
      models.flatMap(({ model, problem }) =>
        problem ? { message: msg('exploration.modelLeftOut', { model, problem }) } : [],
      ),
    ),
    ...tables,
    paragraph(msg('exploration.changesSharesPercentage', { assumed: joined(assumed, ' ') }), 'muted'),
  ];
}
