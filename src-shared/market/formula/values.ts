import { choiceSetOf, longestRow, type Market } from '../market';

/**
 * A number that is the same everywhere, or varies by student, by school or by both. The first three are worked out
 * once. The last is worked out for one student at a time, so that nothing allocates students x schools.
 */
export type Values = { varies: 'never' | 'student' | 'school'; values: Float64Array } | { varies: 'pair'; row: Row };

/** The values for a student, aligned with their choice set. Valid until the next call; the array may be longer. */
export type Row = (student: number) => Float64Array;

export function constant(value: number): Values {
  return { varies: 'never', values: Float64Array.of(value) };
}

export function rowOf(market: Market, source: Values): Row {
  if (source.varies === 'pair') return source.row;
  const { setOf, offsets } = market.choiceSets;
  const row = new Float64Array(longestRow(market.choiceSets));
  const { values } = source;
  if (source.varies === 'never') {
    row.fill(values[0]);
    return () => row;
  }
  if (source.varies === 'student') {
    return (student) => row.fill(values[student], 0, offsets[setOf[student] + 1] - offsets[setOf[student]]);
  }
  let filledFor = -1;
  return (student) => {
    if (setOf[student] !== filledFor) {
      const schools = choiceSetOf(market, student);
      for (let k = 0; k < schools.length; k++) row[k] = values[schools[k]];
      filledFor = setOf[student];
    }
    return row;
  };
}

export function combine(market: Market, a: Values, b: Values, operation: (x: number, y: number) => number): Values {
  if (a.varies !== 'pair' && b.varies !== 'pair') {
    if (b.varies === 'never') return { varies: a.varies, values: a.values.map((x) => operation(x, b.values[0])) };
    if (a.varies === 'never') return { varies: b.varies, values: b.values.map((y) => operation(a.values[0], y)) };
    if (a.varies === b.varies) return { varies: a.varies, values: a.values.map((x, i) => operation(x, b.values[i])) };
  }
  const { setOf, offsets } = market.choiceSets;
  const [left, right] = [rowOf(market, a), rowOf(market, b)];
  const result = new Float64Array(longestRow(market.choiceSets));
  const row: Row = (student) => {
    const size = offsets[setOf[student] + 1] - offsets[setOf[student]];
    const x = left(student);
    const y = right(student);
    for (let k = 0; k < size; k++) result[k] = operation(x[k], y[k]);
    return result;
  };
  return { varies: 'pair', row };
}

export function transform(market: Market, a: Values, operation: (x: number) => number): Values {
  return combine(market, a, constant(0), (x) => operation(x));
}
