import { TABLE_NAMES, type DataSpec, type TableName, type TableSpec } from '@shared/contract/data-spec';
import type { Progress } from '@shared/estimation/estimator';
import { readDelimited } from './delimited';
import { decode, encodingsFor } from './encoding';
import { MappedTable } from './mapped-table';
import type { Table } from './table';

export type FileContents = Map<string, Uint8Array>;
export type Tables = Partial<Record<TableName, MappedTable>>;

const NOT_ASCII = /[\u0080-\uffff]/;

/** `known` holds text from elsewhere in the study, which settles the encoding when several fit. */
export function readTable(spec: TableSpec, bytes: Uint8Array, known = new Set<string>(), progress?: Progress): Table {
  const { file, separator } = spec;
  const read = (encoding: string): Table =>
    readDelimited({ file, encoding, separator, text: decode(file, bytes, encoding) }, progress);
  const [likeliest, ...others] = spec.encoding ? [spec.encoding] : encodingsFor(file, bytes);
  const matches = (table: Table): number => accentedTexts(table).filter((text) => known.has(text)).length;
  let best = read(likeliest);
  for (const encoding of known.size > 0 ? others : []) {
    const table = read(encoding);
    if (matches(table) > matches(best)) best = table;
  }
  return best;
}

function accentedTexts({ columns }: Table): string[] {
  return columns.flatMap(({ name, texts }) => [name, ...texts].filter((text) => NOT_ASCII.test(text)));
}

export function readTables(data: DataSpec, files: FileContents, progress: Progress): Tables {
  const sources = TABLE_NAMES.flatMap((name) => {
    const spec = data[name];
    const bytes = spec && files.get(spec.file);
    if (!spec) return [];
    if (!bytes) throw new Error(`The contents of ${spec.file} were not supplied.`);
    return [{ name, spec, bytes, certain: spec.encoding !== undefined || encodingsFor(spec.file, bytes).length === 1 }];
  });
  // Files of certain encoding go first, so that their ids can vouch for the others'.
  sources.sort((a, b) => Number(b.certain) - Number(a.certain));
  const doubtful = sources.some(({ certain }) => !certain);
  const names = sources.flatMap(({ spec }) => [...Object.values(spec.columns ?? {}), ...(spec.ranks ?? [])]);
  const known = new Set(names.filter((name): name is string => name !== null && NOT_ASCII.test(name)));
  const total = sources.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const tables: Tables = {};
  let done = 0;
  for (const { name, spec, bytes } of sources) {
    const report = (fraction: number): void =>
      progress((done + fraction * bytes.length) / total, `Reading ${spec.file}`);
    report(0);
    const table = readTable(spec, bytes, known, report);
    if (doubtful) for (const text of accentedTexts(table)) known.add(text);
    tables[name] = new MappedTable(name, table, spec);
    done += bytes.length;
  }
  return tables;
}
