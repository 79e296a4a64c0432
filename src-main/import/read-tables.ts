import { TABLE_NAMES, type DataSpec, type TableName } from '@shared/market/input/data-spec';
import type { Progress } from '@shared/text/progress';
import { MappedTable } from './mapped-table';
import { prepare } from './prepare/prepare';
import { about, refuse, together } from './problems';
import { Reader, type FileContents } from './read/reader';

export type { FileContents };
export type Tables = Partial<Record<TableName, MappedTable>>;

/** Every table of a study, prepared and with its roles. */
export function readTables(data: DataSpec, files: FileContents, progress: Progress): Tables {
  const reader = new Reader(files, data, progress);
  const tables: Tables = {};
  const read = (name: TableName): void => {
    const spec = data[name];
    if (!spec) return;
    const prepared = prepare(name, spec, data, reader);
    refuse(prepared.problems);
    tables[name] = new MappedTable(name, spec, prepared);
  };
  together(...TABLE_NAMES.map((table) => () => about({ table }, () => read(table))));
  return tables;
}
