import { cholesky, choleskySolve, submatrix } from '../../numerics/linear-algebra';
import { asTyped } from '../../text/cells';
import { InputError, quoteList, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { CompiledSide, SideName } from './features';
import { Side } from './side';
import { informs, type Structure } from './structure';

/** A regressor is collinear when the earlier ones leave less than this share of its sum of squares. */
const COLLINEAR = 1e-10;

function refuse(cause: Text, remedy: Text): never {
  throw new InputError({ code: 'not-identified', cause: msg('twoSided.notIdentified', { cause }), remedy });
}

/** Takes regressors in order, and calls `onDependent` with each that is a combination of earlier ones, and those. */
export function independentColumns(
  products: Float64Array,
  size: number,
  order: number[],
  onDependent: (column: number, partners: number[]) => void,
): number[] {
  const kept: number[] = [];
  const rows: Float64Array[] = [];
  for (const column of order) {
    const row = new Float64Array(kept.length + 1);
    let left = products[column * size + column];
    kept.forEach((other, i) => {
      let sum = products[column * size + other];
      for (let k = 0; k < i; k++) sum -= row[k] * rows[i][k];
      row[i] = sum / rows[i][i];
      left -= row[i] ** 2;
    });
    if (left > COLLINEAR * products[column * size + column]) {
      row[kept.length] = Math.sqrt(left);
      kept.push(column);
      rows.push(row);
      continue;
    }
    const factor = cholesky(submatrix(products, size, kept), kept.length)!;
    const weights = choleskySolve(
      factor,
      Float64Array.from(kept, (other) => products[column * size + other]),
    );
    const share = (other: number, i: number): number =>
      (weights[i] ** 2 * products[other * size + other]) / products[column * size + column];
    onDependent(
      column,
      kept.filter((other, i) => share(other, i) > 1e-8),
    );
  }
  return kept;
}

/** The candidates that the data can tell apart, in the order of the study's terms. Collinear terms are refused. */
export function identifiedCandidates(
  structure: Structure,
  side: SideName,
  { terms, features, candidates }: CompiledSide,
  reference: string | undefined,
  warnings: Warning[],
): number[] {
  const { levels, full, screens, levelOf } = structure;
  // A cutoff shifts a school's side just as a constant for that school would. Above a threshold it is bounded, so a
  // model that trades the two can still run, and the identification check marks it.
  const cutoffs = side === 'school' && !structure.threshold ? full : [];
  const size = candidates.length + cutoffs.length;
  const extra = levelOf.map((_, school) =>
    cutoffs.includes(school) ? candidates.length + cutoffs.indexOf(school) : -1,
  );
  const products = new Side(structure, features).withConstants(extra).crossProducts(size, informs(structure, side));

  const where = (level: number): Text => (levels ? msg('twoSided.at2', { level: levels[level] }) : '');
  const present = [...candidates.keys()].filter((c) => products[c * size + c] > 0);
  const informative = new Set(levelOf.filter((_, school) => side === 'student' || screens[school]));
  terms.forEach(({ formula }, term) => {
    const seen = new Set(present.filter((c) => candidates[c].term === term).map((c) => candidates[c].level));
    if (seen.size === 0 && informative.size > 0)
      refuse(msg('twoSided.termAlways', { side, formula: asTyped(formula) }), msg('twoSided.remove'));
    const absent = [...informative].filter((level) => !seen.has(level)).map((level) => levels![level]);
    if (absent.length === 0) return;
    const message = msg('twoSided.termAlwaysNo', { side, formula: asTyped(formula), absent: quoteList(absent) });
    warnings.push({ code: 'dropped-term', message });
  });

  // Whatever comes last is what gets dropped: a text attribute's reference level, or else its first.
  const levelName = (c: number): string | undefined => terms[candidates[c].term].levels?.[candidates[c].termLevel];
  const order = present.toSorted((a, b) => {
    const [x, y] = [candidates[a], candidates[b]];
    const last = (c: number): number => Number(reference !== undefined && levelName(c) === reference);
    const levelled = (c: number): number => Number(levelName(c) !== undefined);
    return levelled(a) - levelled(b) || x.term - y.term || last(a) - last(b) || y.termLevel - x.termLevel;
  });
  const dropped = new Set<string>();
  const all = [...cutoffs.map((_, k) => candidates.length + k), ...order];
  const kept = independentColumns(products, size, all, (column, partners) => {
    const { term, level } = candidates[column];
    const { formula, variables, summary } = terms[term];
    const others = partners.filter((c) => c < candidates.length).map((c) => candidates[c].term);
    const bySchool = variables.some(({ name }) => name === 'school');
    if (others.includes(term) && !bySchool && !dropped.has(`${term} ${level}`)) {
      dropped.add(`${term} ${level}`);
      summary.references = [...new Set([...(summary.references ?? []), levelName(column)!])];
      return;
    }
    const names = [...new Set([...others, term])].sort((a, b) => a - b).map((t) => terms[t].formula);
    const elsewhere = levels && levels.length > 1 ? msg('twoSided.multiplyConditionFalse') : '';
    if (others.length < partners.length) {
      const cause = msg('twoSided.schoolTermCannot', { names: quoteList(names), where: where(level) });
      refuse(cause, msg('twoSided.removeConstantNeeds', { elsewhere }));
    }
    const listed = names.length > 1 ? quoteList(names) : msg('twoSided.and', { formula: asTyped(formula) });
    refuse(
      msg('twoSided.termsCollinear', { side, listed, where: where(level) }),
      msg('twoSided.removeOne', { elsewhere }),
    );
  });
  return kept
    .filter((c) => c < candidates.length)
    .sort((a, b) => {
      const [x, y] = [candidates[a], candidates[b]];
      return x.term - y.term || x.level - y.level || x.termLevel - y.termLevel;
    });
}
