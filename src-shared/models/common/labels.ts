import { formulaInWords } from '../../market/describe/term-words';
import { literal } from '../../text/cells';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { Coefficient } from '../result';

/** A coefficient's name in a table, without its level. */
export function termLabel({ side, term }: Pick<Coefficient, 'side' | 'term'>): Text {
  return side === 'scale'
    ? msg('models.standardDeviationShock')
    : term === '1'
      ? msg('models.constant')
      : formulaInWords(term);
}

/** The same with its side and level, where both sides share a table. */
export function coefficientLabel({ side, term, level }: Pick<Coefficient, 'side' | 'term' | 'level'>): Text {
  return msg('models.schoolsFamilies', {
    ifSchools: side === 'school',
    termLabel: termLabel({ side, term }),
    level: level === undefined ? '' : phrase` (${levelInWords(level)})`,
  });
}

/** A level may be one pupil's own value. That of an interaction has a part for each attribute. */
export function levelInWords(level: string): Text {
  return joined(level.split(':').map(literal), ':');
}
