import { formulaInWords } from '../../market/describe/term-words';
import type { Coefficient } from '../result';

/** A coefficient's name in a table, without its level. */
export function termLabel({ side, term }: Pick<Coefficient, 'side' | 'term'>): string {
  return side === 'scale' ? 'Standard deviation of the shock' : term === '1' ? 'Constant' : formulaInWords(term);
}

/** The same with its side and level, where both sides share a table. */
export function coefficientLabel({ side, term, level }: Pick<Coefficient, 'side' | 'term' | 'level'>): string {
  return `${side === 'school' ? 'Schools' : 'Families'}: ${termLabel({ side, term })}${level === undefined ? '' : ` (${level})`}`;
}
