import { isRoleWord } from '../guess/words';
import { cell, isBlank, sizeOf, type Table } from '../table';

/** How many rows at the top are looked at to find the header and the separator. */
export const TOP_ROWS = 100;

export function filled(cells: string[]): number {
  return cells.reduce((count, text) => count + Number(text.trim() !== ''), 0);
}

/** R leaves out the name over its row numbers, so that its header could pass for a title above a row of data. */
function lacksOneName(above: string[] | undefined, row: string[]): boolean {
  const isNumber = (text: string): boolean => /^-?[\d.,]+$/.test(text);
  if (!above || above.length < 2 || above.length !== row.length - 1) return false;
  return filled(above) === above.length && !above.some(isNumber) && row.some(isNumber);
}

/** The header's position among the top rows, or -1 if they are all empty. */
export function findHeader(rows: string[][]): number {
  const counts = rows.map(filled);
  const used = counts.filter((count) => count > 0).sort((a, b) => a - b);
  const typical = used[used.length >> 1];
  // Titles and notes fill fewer cells than the header does. A matrix may leave its first cell empty.
  const width = (at: number): number => counts[at] && counts[at] + Number(rows[at][0].trim() === '');
  const first = rows.findIndex((_, at) => width(at) >= typical);
  if (first < 0) return -1;

  // A note such as "Exported, 3 May" can be as wide as most rows, so a row that names roles has the better claim.
  const named = (at: number): number => rows[at].filter(isRoleWord).length;
  let best = first;
  for (let at = 0, widest = 0; at < Math.min(rows.length - 1, first + 20); widest = Math.max(widest, counts[at++])) {
    const standsOut = counts[at] > widest || (counts[at - 1] === 0 && named(best) === 0);
    const plausible = at < first ? counts[at] > 1 && counts[at + 1] > 0 && named(at) > 1 : counts[at] >= typical;
    if (standsOut && plausible && named(at) > named(best)) best = at;
  }
  return named(best) === 0 && lacksOneName(rows[best - 1], rows[best]) ? best - 1 : best;
}

/** Names for the columns. Repeats are all numbered, so that none is taken for the only one of its name. */
export function columnNames(header: string[]): string[] {
  const names = header.map((name, at) => name.replace(/\s+/g, ' ') || `column ${at + 1}`);
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set(names);
  return names.map((name) => {
    if (counts.get(name) === 1) return name;
    let copy = 1;
    while (taken.has(`${name} (${copy})`)) copy++;
    taken.add(`${name} (${copy})`);
    return `${name} (${copy})`;
  });
}

const TOTAL = /^(grand total|totals?|totales|totaux|total g[eé]n[eé]ral|sum|suma|somme|celkem):?$/i;
const NOTE = /^(#|```|\(?\d[\d,.]* (rows?|records?)\b|(source|notes?|fuente|notas?) ?:)/i;
const LONGEST_FOOTER = 8;

/** How many rows at the end are a total, or notes: lone sentences that are labelled or set apart by an empty row. */
export function findFooter(table: Table): number {
  const size = sizeOf(table);
  let footer = 0;
  for (let row = size - 1; row > 0 && row >= size - LONGEST_FOOTER && table.columns.length > 1; row--) {
    const texts = table.columns.map((column) => cell(column, row)).filter((text) => !isBlank(text));
    const lone = texts.length === 1 && /\p{L}.* |^#/u.test(texts[0]);
    const apart = table.origin.rows[row] > table.origin.rows[row - 1] + 1;
    const total = TOTAL.test(texts[0] ?? '') && !texts.slice(1).some((text) => /\p{L}/u.test(text));
    if (total || (texts.length === 1 && NOTE.test(texts[0])) || (lone && apart)) footer = size - row;
    else if (!lone) break;
  }
  return footer;
}
