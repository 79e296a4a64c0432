import { holdsLists, mappedColumns, type Role, type TableName, type TableSpec } from '@shared/market/input/data-spec';
import { InputError } from '@shared/text/errors';
import { msg, type Text } from '@shared/text/message';
import { codedColumn, columnNamed, findColumn, selectRows, simplified } from './columns';
import { Dictionary } from './dictionary';
import { checkSize } from './read/grid';
import { cell, isBlank, range, rowsWhere, sizeOf, type Column, type Table } from './table';

// Wide tables and matrices become long ones, with one row for each pair, before any step or role applies.

function badLayout(name: TableName, cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'bad-study', place: { key: `data.${name}` }, cause, remedy });
}

/** Each row becomes one row a slot. `groups` gives each new column's source in every slot, where it has one. */
function unfold(table: Table, slots: Column, groups: Map<string, (Column | undefined)[]>): Table {
  const count = slots.texts.length;
  const used = new Set([...groups.values()].flat());
  const made = [slots.name, ...groups.keys()].map(simplified);
  const kept = table.columns
    .filter((column) => !used.has(column))
    .map((column) => (made.includes(simplified(column.name)) ? { ...column, name: `${column.name} (file)` } : column));
  checkSize(table.file, sizeOf(table) * count, kept.length + made.length);
  const from = range(sizeOf(table) * count).map((at) => Math.floor(at / count));
  const long = selectRows({ ...table, columns: kept }, from);
  const { places, placeOf, rows } = long.origin;
  const slotPlaces = from.map((_, at) => (placeOf?.[at] ?? 0) * count + (at % count));
  const columns = [...groups].map(([name, parts]): Column => {
    const dictionary = new Dictionary();
    const codes = from.map((row, at) => {
      const part = parts[at % count];
      return part ? dictionary.codeOf(cell(part, row), part.values?.[part.codes[row]]) : dictionary.codeOf('');
    });
    const cells = places.flatMap(({ file }) => parts.map((part) => ({ file, column: part?.name })));
    const origin = { places: cells, placeOf: slotPlaces, rows };
    return { ...dictionary.column(name, codes), spelling: parts.find(Boolean)?.spelling, origin };
  });
  const slotOf = from.map((_, at) => at % count);
  return { ...long, columns: [{ ...slots, codes: slotOf, origin: columns[0].origin }, ...columns, ...long.columns] };
}

function slotColumn(name: string, texts: string[]): Column {
  return codedColumn(name, texts, range(texts.length));
}

function unfoldWide(name: TableName, table: Table, spec: TableSpec): Table {
  // Priorities with no column of students have one row a school, with its students in order.
  const hasStudents = findColumn(table, 'student') || mappedColumns(spec, 'student').some((one) => one !== 'student');
  const ofSchools = name === 'priorities' && spec.ranks && !hasStudents;
  const lists = { ...(spec.ranks && { [ofSchools ? 'student' : 'school']: spec.ranks }), ...spec.blocks };
  const lengths = Object.values(lists).map((names) => names.length);
  if (lengths.length === 0) throw badLayout(name, msg('import.layoutWideRanks'), msg('import.giveColumnsList'));
  if (lengths.some((length) => length !== lengths[0])) {
    const cause = msg('import.repeatedColumnsCome', { lengths: lengths.join(', ') });
    throw badLayout(name, cause, msg('import.giveEachOne'));
  }
  const groups = Object.entries(lists).map(([to, names]) => [to, names.map((one) => columnNamed(table, one))] as const);
  const positions = Array.from(range(lengths[0], 1), String);
  return unfold(table, slotColumn(ofSchools ? 'order' : 'rank', positions), new Map(groups));
}

function unfoldMatrix(name: TableName, whole: Table, spec: TableSpec): Table {
  const cells = Object.entries(spec.cells ?? {});
  if (cells.length === 0) {
    const kinds = { choices: msg('import.rankBestScore'), priorities: msg('import.orderFirstPriority') };
    const remedy = msg('import.sayWhetherCells', {
      kind: kinds[holdsLists(name) ? 'choices' : (name as 'priorities')] ?? msg('import.distanceSomethingElse'),
    });
    throw badLayout(name, msg('import.studyDoesNot'), remedy);
  }
  const other: Role = name === 'travel' ? 'area' : 'student';
  const [down, across]: Role[] = spec.transposed ? ['school', other] : [other, 'school'];
  // A matrix's corner seldom has a useful name.
  const unnamed = !findColumn(whole, down) && mappedColumns(spec, down).every((one) => one === down);
  const cornered = unnamed && cells.some(([, prefix]) => prefix === '');
  const table = cornered ? { ...whole, columns: whole.columns.with(0, { ...whole.columns[0], name: down }) } : whole;
  const outside = [...mappedColumns(spec, down), down, ...(spec.ignore ?? [])].map((one) => findColumn(table, one));
  const free = new Set(table.columns.filter((column) => !outside.includes(column)));

  // Longer prefixes choose first, so that the empty one takes what is left.
  const byId = cells
    .toSorted(([, a], [, b]) => b.length - a.length)
    .map(([to, prefix]) => {
      const own = [...free].filter((column) => column.name.toLowerCase().startsWith(prefix.toLowerCase()));
      for (const column of own) free.delete(column);
      if (own.length > 0) return [to, new Map(own.map((one) => [one.name.slice(prefix.length).trim(), one]))] as const;
      throw badLayout(name, msg('import.noColumnStarts', { file: table.file, prefix }), msg('import.correctTextUnder'));
    });
  const ids = [...new Set(byId.flatMap(([, columns]) => [...columns.keys()]))];
  const groups = new Map(byId.map(([to, columns]) => [to, ids.map((id) => columns.get(id))]));
  const long = unfold(table, slotColumn(across, ids), groups);
  if (holdsLists(name) || name === 'priorities') return long;
  const values = long.columns.filter((column) => groups.has(column.name));
  const known = rowsWhere(sizeOf(long), (row) => values.some((column) => !isBlank(cell(column, row))));
  return known.length < sizeOf(long) ? selectRows(long, known) : long;
}

export function toLong(name: TableName, table: Table, spec: TableSpec): Table {
  const { layout = 'long' } = spec;
  if (layout !== 'wide' && (spec.ranks || spec.blocks))
    throw badLayout(name, msg('import.ranksBlocksGo'), msg('import.addLayoutRemove'));
  if (layout !== 'matrix' && (spec.cells || (spec.ignore && name !== 'students') || spec.transposed))
    throw badLayout(name, msg('import.settingsMatrixGo'), msg('import.addLayoutRemove'));
  return layout === 'long' ? table : (layout === 'wide' ? unfoldWide : unfoldMatrix)(name, table, spec);
}
