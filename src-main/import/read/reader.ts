import { sourcesOf, type DataSpec } from '@shared/market/input/data-spec';
import { checkFileSize } from '@shared/market/input/limits';
import { sourceOf, type SourceSpec } from '@shared/market/input/source-spec';
import { msg } from '@shared/text/message';
import type { Progress } from '@shared/text/progress';
import { guessTable } from '../guess/tables';
import { problemsIn } from '../problems';
import type { Table } from '../table';
import { delimitedGrid } from './delimited';
import { encodingsFor, refuseDamagedUtf8 } from './encoding';
import { tableIn, type Grid, type ReadTable } from './grid';
import { filledAcross } from './merges';
import { Recent } from './recent';
import { candidatesAmong, chooseSheet, dominantAmong, type Purpose } from './sheets';
import { readWorkbook, workbookKind, type Sheet } from './workbook';

export type FileContents = Map<string, Uint8Array>;

/** What has been worked out about a file. It lasts as long as the file's bytes, so a change of role rereads nothing. */
interface Memo {
  sheets?: Sheet[];
  encodings?: string[];
  tables: Recent<ReadTable>;
}

const memos = new WeakMap<Uint8Array, Memo>();
const NOT_ASCII = /[\u0080-\uffff]/;

function accentedTexts({ columns }: Table): string[] {
  return columns.flatMap(({ name, texts }) => [name, ...texts].filter((text) => NOT_ASCII.test(text)));
}

/** Turns a study's files into tables of text. */
export class Reader {
  private readonly total: number;
  private readonly done = new Map<string, number>();

  constructor(
    readonly files: FileContents,
    private readonly data: DataSpec,
    private readonly progress: Progress = () => {},
  ) {
    this.total = [...files.values()].reduce((sum, bytes) => sum + bytes.length, 1);
  }

  private open(file: string): Memo & { bytes: Uint8Array } {
    const bytes = this.files.get(file);
    if (!bytes) throw new Error(`The contents of ${file} were not supplied.`);
    let memo = memos.get(bytes);
    if (!memo) {
      checkFileSize(file, bytes.length);
      this.report(file, 0);
      const sheets = workbookKind(file, bytes) && readWorkbook(file, bytes);
      memo = { sheets, encodings: sheets ? undefined : encodingsFor(bytes), tables: new Recent(sheets?.length ?? 1) };
      memos.set(bytes, memo);
    }
    return { ...memo, bytes };
  }

  private report(file: string, fraction: number): void {
    this.done.set(file, fraction * (this.files.get(file)?.length ?? 0));
    this.progress(
      [...this.done.values()].reduce((sum, bytes) => sum + bytes, 0) / this.total,
      msg('import.reading', { file }),
    );
  }

  private readSheet(spec: SourceSpec, { name, rows, merges, hiddenRows, unsaved }: Sheet): ReadTable {
    const { sheets = [], tables } = this.open(spec.file);
    const label = sheets.length > 1 ? `${spec.file} [${name}]` : spec.file;
    const reading = { sheet: name, sheets: sheets.map((one) => one.name) };
    const grid: Grid = {
      label,
      reading,
      hiddenRows,
      unsaved,
      rows: (header) => (header ? filledAcross(rows, merges, header.row, header.width) : rows),
    };
    return tables.get({ ...sourceOf(spec), sheet: name }, () => tableIn(grid, spec));
  }

  private readText(spec: SourceSpec, encoding: string): ReadTable {
    const { bytes, tables } = this.open(spec.file);
    const progress = (fraction: number): void => this.report(spec.file, fraction);
    return tables.get({ ...sourceOf(spec), encoding }, () =>
      tableIn(delimitedGrid(spec, bytes, encoding, progress), spec),
    );
  }

  /** Text from the study, from files of certain encoding, and from doubtful files that come before this one. */
  private knownTexts(file: string): Set<string> {
    const quoted = JSON.stringify(this.data).split('"');
    const known = new Set(quoted.filter((text) => NOT_ASCII.test(text)));
    const sources = Object.values(this.data).flatMap(sourcesOf);
    const position = sources.findIndex((source) => source.file === file);
    sources.forEach((source, at) => {
      if (source.file === file) return;
      try {
        const { sheets, encodings = [] } = this.open(source.file);
        if (!source.encoding && encodings.length > 1 && at > position) return;
        const read = (sheet: Sheet): Table => this.readSheet(source, sheet).table;
        const tables = sheets ? candidatesAmong(sheets, read) : [this.read(source)];
        for (const { table } of tables) for (const text of accentedTexts(table)) known.add(text);
      } catch (error) {
        // That file's problems are reported when it is read for its own sake.
        problemsIn(error);
      }
    });
    return known;
  }

  read(spec: SourceSpec, purpose: Purpose = { columns: [] }): ReadTable {
    const { bytes, sheets, encodings = [] } = this.open(spec.file);
    if (sheets) {
      const sheet = chooseSheet(spec, sheets, purpose, (one) => this.readSheet(spec, one).table);
      return this.readSheet(spec, sheet);
    }
    const [likeliest, ...others] = spec.encoding ? [spec.encoding] : encodings;
    if (!spec.encoding && !likeliest.startsWith('utf')) refuseDamagedUtf8(spec.file, bytes);
    const known = others.length > 0 ? this.knownTexts(spec.file) : new Set();
    let best = this.readText(spec, likeliest);
    if (known.size === 0) return best;
    const matches = ({ table }: ReadTable): number => accentedTexts(table).filter((text) => known.has(text)).length;
    for (const encoding of others) {
      if (matches(best) === accentedTexts(best.table).length) break;
      const other = this.readText(spec, encoding);
      if (matches(other) > matches(best)) best = other;
    }
    return best;
  }

  /** The sheets to offer as tables when a workbook is dropped in. `null` where there is no choice to make. */
  tableSheets(file: string): (string | null)[] {
    const { sheets } = this.open(file);
    if (!sheets || sheets.length < 2) return [null];
    const all = candidatesAmong(sheets, (sheet) => this.readSheet({ file }, sheet).table);
    const dominant = dominantAmong(all);
    const likely = all.filter((one) => dominant.includes(one) || guessTable(one.table));
    const offered = likely.length > 0 ? likely : all;
    return offered.length > 0 ? offered.map(({ sheet }) => sheet.name) : [null];
  }
}
