import { rolesOf, type Role, type TableName, type TableSpec } from '@shared/contract/data-spec';
import { didYouMean, InputError, quoteList, type Warning } from '@shared/contract/errors';
import type { Attribute, NumberAttribute, Origin, TextAttribute } from '@shared/market/market';
import { readNumbers } from './numbers';
import { isBlank, type Column, type Table } from './table';

function simplified(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ');
}

/** A table whose columns have roles. */
export class MappedTable {
  readonly length: number;
  private readonly roles = new Map<Role, Column>();

  constructor(
    readonly name: TableName,
    readonly table: Table,
    readonly spec: TableSpec,
  ) {
    this.length = table.rows.length;
    for (const role of rolesOf(name)) {
      const mapped = spec.columns?.[role];
      if (typeof mapped === 'string') this.roles.set(role, this.named(mapped));
    }
    const taken = [...this.roles.values()];
    for (const role of rolesOf(name)) {
      const column = spec.columns?.[role] === undefined && this.find(role);
      if (column && !taken.includes(column)) this.roles.set(role, column);
    }
  }

  private find(name: string): Column | undefined {
    const { columns } = this.table;
    return columns.find((one) => one.name === name) ?? columns.find((one) => simplified(one.name) === simplified(name));
  }

  private missingColumn(name: string, cause: string, remedy: string): InputError {
    const names = this.table.columns.map((column) => column.name);
    return new InputError({
      code: 'missing-column',
      place: { file: this.table.file },
      cause,
      remedy: `${didYouMean(name, names)}The file has ${quoteList(names, 20)}. ${remedy}`,
    });
  }

  named(name: string): Column {
    const column = this.find(name);
    if (column) return column;
    throw this.missingColumn(name, `There is no column "${name}".`, 'Use one of those, or correct the header.');
  }

  optional(role: Role): Column | undefined {
    return this.roles.get(role);
  }

  required(role: Role): Column {
    const column = this.roles.get(role);
    if (column) return column;
    const remedy = `Say which one it is (in a study, "columns": { "${role}": "NAME" }).`;
    throw this.missingColumn(role, `The ${this.name} table needs a "${role}" column, and has none.`, remedy);
  }

  error(code: string, row: number, column: Column, cause: string, remedy: string): InputError {
    const place = { file: this.table.file, row: this.table.rows[row], column: column.name };
    return new InputError({ code, place, cause, remedy });
  }

  /** A warning about some rows. It names rows and never pupils, because warnings reach the report. */
  warning(code: string, firstRow: number, text: string): Warning {
    return { code, message: `${this.table.file}, first at row ${this.table.rows[firstRow]}: ${text}` };
  }

  origin(column: Column): Origin {
    return { file: this.table.file, column: column.name, rows: this.table.rows };
  }

  /** A column that must hold numbers, though it may have blanks. */
  numbers(column: Column, name = column.name): NumberAttribute {
    const { values, problem } = readNumbers(this.table, column, this.spec.decimal);
    if (problem) throw new InputError(problem);
    return { kind: 'number', name, values, origin: this.origin(column) };
  }

  text(column: Column, name = column.name): TextAttribute {
    const levels: string[] = [];
    const positions = column.texts.map((text) => (isBlank(text) ? -1 : levels.push(text) - 1));
    const codes = column.codes.map((code) => positions[code]);
    return { kind: 'text', name, levels, codes, origin: this.origin(column) };
  }

  /** The columns with no role. One that is mostly numbers stays numeric, whatever stray cells it has. */
  attributes(): Attribute[] {
    const taken = [...this.roles.values()];
    const asText = (this.spec.text ?? []).map((name) => this.named(name));
    return this.table.columns
      .filter((column) => !taken.includes(column))
      .map((column): Attribute => {
        const { values, readable, unreadable, problem } = readNumbers(this.table, column, this.spec.decimal);
        if (asText.includes(column) || readable < unreadable) return this.text(column);
        return { kind: 'number', name: column.name, values, origin: this.origin(column), unreadable: problem };
      });
  }
}
