import { asTyped } from '../../text/cells';
import { decimal } from '../../text/format';
import { listed, msg, phrase, type Text } from '../../text/message';
import type { Statistic, Step } from '../input/step-spec';
import { formulaInWords } from './term-words';

export const STATISTIC_WORDS: Record<Statistic, string> = {
  sum: 'sum',
  mean: 'mean',
  median: 'median',
  min: 'lowest',
  max: 'highest',
  first: 'first',
};

const quoted = (names: Text[], type?: 'disjunction'): Text =>
  listed(
    names.map((name) => phrase`“${name}”`),
    type,
  );

/** A step in words. One that could single out a pupil is described without its values when `withheld`. */
export function describeStep(step: Step, withheld = false): Text {
  const into = 'as' in step && step.as ? msg('market.as', { as: step.as }) : '';
  const where = (names: string[] | undefined, words: Text): Text =>
    names?.length ? phrase` ${words} ${quoted(names)}` : '';
  switch (step.step) {
    case 'filter':
      return withheld ? msg('market.keepRowsMeet') : msg('market.keepRowsWhere', { keep: formulaInWords(step.keep) });
    case 'join':
      return msg('market.join', {
        file: step.file,
        sheet: step.sheet ? ` [${step.sheet}]` : '',
        keys: quoted(Object.keys(step.on)),
        combine: step.combine ? msg('market.severalMatches', { statisticWord: STATISTIC_WORDS[step.combine] }) : '',
      });
    case 'recode':
      return msg('market.recodeValueValues', {
        values: decimal(Object.keys(step.values).length),
        column: step.column,
        into,
      });
    case 'replace':
      if (withheld) return msg('market.replaceSomeText', { column: step.column, into });
      return msg('market.in', {
        with: step.with ? msg('market.put', { with: step.with }) : msg('market.remove'),
        found: step.find,
        column: step.column,
        into,
      });
    case 'split':
      return msg('market.takePartSplit', { part: step.part, column: step.column, at: step.at, into });
    case 'midpoints':
      return msg('market.turnBandsInto', {
        column: step.column,
        top: step.top === undefined ? '' : msg('market.topOneEnding', { top: step.top }),
        into,
      });
    case 'percentile':
      return msg('market.turnIntoPercentiles', {
        column: step.column,
        where: where(step.within, msg('market.within')),
        into,
      });
    case 'compute':
      return msg('market.compute', {
        as: step.as,
        withheld: withheld ? '' : msg('market.as2', { formula: asTyped(step.formula) }),
      });
    case 'merge': {
      const combined = Object.entries(step.combine ?? {}).map(([name, how]) =>
        msg('market.theOf', { statisticWord: STATISTIC_WORDS[how], name }),
      );
      if (!step.by?.length) return msg('market.mergeRowsExact');
      return msg('market.mergeRowsSame', {
        by: quoted(step.by),
        count: combined.length > 0 ? msg('market.taking', { combined: listed(combined) }) : '',
      });
    }
    case 'average':
      return msg('market.takeAmongEach', { statistic: step.statistic ?? msg('market.mean'), of: step.of, into });
    case 'leave-out':
      return msg('market.leaveOutRows', { missing: quoted(step.missing, 'disjunction') });
    case 'fill':
      return msg('market.fillMissingMedian', {
        column: step.column,
        where: where(step.similar, msg('market.rowsSame')),
      });
    case 'seats':
      return msg('market.setSeatsHighest', {
        highestOf: quoted(step.highestOf),
        floor: step.floor ? msg('market.least', { floor: decimal(step.floor) }) : '',
        into,
      });
  }
}
