import { sourcesOf } from '@shared/market/input/data-spec';
import type { SourceSpec } from '@shared/market/input/source-spec';
import { folded } from '@shared/market/names';
import type { Draft } from './draft';

// Which part of a new file takes the place of which part of an old one.

/** A table in a file: its sheet, where there is a choice, and its columns. */
export interface Offered {
  sheet?: string;
  header: string[];
}

/** The share of the longer header's names that both have. */
function likeness(a: string[], b: string[]): number {
  const names = new Set(a.map(folded));
  return b.filter((name) => names.has(folded(name))).length / Math.max(a.length, b.length, 1);
}

/** An earlier draft, of another file, that holds the same kind of table in the same columns. */
export function lookAlike(draft: Draft, earlier: Draft[]): Draft | undefined {
  return earlier.find(
    ({ spec, table, preview }) =>
      spec.file !== draft.spec.file &&
      table &&
      table === draft.table &&
      likeness(preview?.header ?? [], draft.preview?.header ?? []) >= 0.75,
  );
}

/** The table with the same columns, else the sheet of the same name. Between two with those columns, the name decides. */
function successorOf({ sheet }: SourceSpec, header: string[] | undefined, offered: Offered[]): Offered | undefined {
  const scores = offered.map((one) => (header ? likeness(header, one.header) : 0));
  const best = offered.filter((_, at) => scores[at] >= Math.max(0.5, ...scores));
  const namesake = (best.length > 0 || header ? best : offered).find(
    (one) => sheet !== undefined && one.sheet === sheet,
  );
  return namesake ?? (best.length > 1 ? { header: [] } : best[0]);
}

export interface Move {
  source: SourceSpec;
  /** Absent when the new file has nothing for it, so that it stays with the old one. */
  to?: Offered;
}

/**
 * What becomes of everything that reads a file. A sheet follows only if the new file has its like, so a corrected list
 * of pupils leaves the schools of the same workbook alone. The `asked` sheet follows in any case.
 */
export function movesFrom(drafts: Draft[], file: string, offered: Offered[], asked?: SourceSpec): Move[] {
  const sources = drafts.flatMap(({ spec }) => sourcesOf(spec)).filter((source) => source.file === file);
  const sheetOf = (source: SourceSpec): string | undefined =>
    source.sheet ?? drafts.find(({ spec }) => spec === source)?.preview?.reading.sheet;
  const alone = new Set(sources.map(sheetOf)).size === 1;
  return sources.map((source) => {
    const sheet = sheetOf(source);
    const header = drafts.find(({ spec }) => spec.file === file && sheetOf(spec) === sheet)?.preview?.header;
    const must = alone || (asked && sheet === sheetOf(asked));
    return { source, to: successorOf({ file, sheet }, header, offered) ?? (must ? { header: [] } : undefined) };
  });
}
