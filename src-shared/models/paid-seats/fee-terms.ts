import { compileTerm } from '../../market/formula/terms';
import { choiceSetOf, type Market } from '../../market/market';
import { dot } from '../../numerics/linear-algebra';
import { asTyped } from '../../text/cells';
import { quoteList } from '../../text/errors';
import { msg } from '../../text/message';
import { unfit } from './form';

/** One coefficient of the fee, with each student's value. */
export interface FeeColumn {
  term: string;
  level?: string;
  values: Float64Array;
  /** Whether it is a level that is fixed at 0, because the other columns add up to it. */
  dropped: boolean;
}

function columnsOf(market: Market, formula: string): FeeColumn[] {
  const term = compileTerm(market, formula);
  if (term.varies === 'school' || term.varies === 'pair') {
    throw unfit(
      'bad-formula',
      msg('paidSeats.feeTermDepends', { formula: asTyped(formula) }),
      msg('paidSeats.useOnlyStudent'),
    );
  }
  const count = market.students.ids.length;
  const columns = (term.levels ?? [undefined]).map((level) => ({
    term: formula,
    level,
    values: new Float64Array(count),
    dropped: false,
  }));
  for (let student = 0; student < count; student++) {
    if (choiceSetOf(market, student).length === 0) continue;
    const [value, level] = [term.value(student)[0], term.level(student)[0]];
    if (!Number.isFinite(value + level)) throw term.invalid(student, 0);
    columns[level].values[student] = value;
  }
  return columns;
}

/** The columns of the fee's terms. A first level that the rest imply is dropped, and collinear terms are refused. */
export function feeColumns(market: Market, formulas: string[]): FeeColumn[] {
  const terms = formulas.map((formula) => columnsOf(market, formula));
  const basis: Float64Array[] = [];
  for (const columns of terms.toSorted((a, b) => a.length - b.length)) {
    for (const column of columns.toReversed()) {
      let rest = column.values;
      for (const unit of basis) {
        const along = dot(rest, unit);
        rest = rest.map((value, student) => value - along * unit[student]);
      }
      const length = Math.sqrt(dot(rest, rest));
      column.dropped = length <= 1e-7 * Math.sqrt(dot(column.values, column.values));
      if (!column.dropped) basis.push(rest.map((value) => value / length));
    }
    if (columns.some(({ dropped }) => !dropped)) continue;
    throw unfit(
      'not-identified',
      msg('paidSeats.feeTermAdds', { term: asTyped(columns[0].term), formulas: quoteList(formulas) }),
      msg('paidSeats.remove'),
    );
  }
  return terms.flat();
}
