import type { DataSpec } from '@shared/market/input/data-spec';
import type { AreaCentre, SmallTable, WantedColumns } from '@shared/market/input/small-table';
import type { SourceSpec } from '@shared/market/input/source-spec';
import { numbersIn } from './cells/quantities';
import { columnNamed, findColumn } from './columns';
import { Ids } from './ids';
import { readCoordinates } from './people';
import { Reader, type FileContents } from './read/reader';
import { readTables } from './read-tables';
import { placeOf, sizeOf, type Column } from './table';

function readColumns(
  files: FileContents,
  { source, wanted }: { source: SourceSpec; wanted: WantedColumns },
): SmallTable {
  const { table } = new Reader(files, {}).read(source, { columns: wanted.required });
  for (const name of wanted.required) columnNamed(table, name);
  const found = <T>(names: string[], read: (column: Column) => T): Record<string, T> =>
    Object.fromEntries(
      names.flatMap((name) => {
        const column = findColumn(table, name);
        return column ? [[name, read(column)]] : [];
      }),
    );
  return {
    file: table.file,
    rows: Array.from({ length: sizeOf(table) }, (_, row) => placeOf(table, row).row),
    texts: found(wanted.texts, (column) => Array.from(column.codes, (code) => column.texts[code].trim())),
    numbers: found(wanted.numbers, (column) => numbersIn(table, column)),
  };
}

function readAreas(files: FileContents, data: DataSpec): AreaCentre[] {
  const areas = readTables(data, files, () => {}).areas!;
  const centres = readCoordinates(areas);
  return new Ids('area', areas).ids.map((area, at) => ({
    area,
    lat: centres?.lat.values[at] ?? NaN,
    lon: centres?.lon.values[at] ?? NaN,
  }));
}

export const smallTableTasks = { readColumns, readAreas };
