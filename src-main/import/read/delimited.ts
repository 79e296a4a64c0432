import type { SourceSpec } from '@shared/market/input/source-spec';
import { msg } from '@shared/text/message';
import Papa from 'papaparse';
import { decodeInPieces } from './encoding';
import { badFile, type Grid } from './grid';
import { TOP_ROWS } from './header';

/** On a tie the rarer mark wins: commas also turn up in names and numbers. */
const SEPARATORS = ['\t', ';', '|', ','];
/** No real row is this long, so past it a quotation mark must have swallowed the rest of the file. */
const LONGEST_ROW = 4_000_000;
const SAMPLE = 500_000;

/** The separator that splits the most rows, and splits them alike. */
function guessSeparator(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: TOP_ROWS });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    return widths.length + Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ',';
}

/** The text in pieces, with every kind of line end as `\n`. */
function* linesOf(pieces: Iterable<[string, number]>): Generator<[text: string, fraction: number]> {
  let afterReturn = false;
  for (const [piece, fraction] of pieces) {
    const text: string = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') afterReturn = piece.endsWith('\r');
    // Ctrl-Z ends a file from some old systems.
    yield [(fraction === 1 ? text.replaceAll('\x1a', '') : text).replace(/\r\n?/g, '\n'), fraction];
  }
}

/** Reads CSV and its relatives a piece at a time, so that the whole text is never in memory as rows. */
export function delimitedGrid(
  { file, separator: given }: SourceSpec,
  bytes: Uint8Array,
  encoding: string,
  progress: (fraction: number) => void = () => {},
): Grid {
  const pieces = (): ReturnType<typeof linesOf> => linesOf(decodeInPieces(file, bytes, encoding));
  let start = '';
  for (const [piece] of pieces()) if ((start += piece).length > SAMPLE) break;
  if (start.includes('\0')) {
    const row = start.slice(0, start.indexOf('\0')).split('\n').length;
    throw badFile(file, row, msg('import.thereZeroByte'), msg('import.useCsvTsv'));
  }
  // Excel takes a first line such as `sep=;` as an instruction, and does not show it.
  const [hintLine = '', hint] = /^"?sep=(.)"?\n/i.exec(start) ?? [];
  const separator = given ?? hint ?? guessSeparator(start);
  if ('"\n\r'.includes(separator))
    throw badFile(
      file,
      undefined,
      msg('import.cannotSeparateCells', { value: JSON.stringify(separator) }),
      msg('import.chooseAnotherSeparator'),
    );

  function* rows(): Generator<string[]> {
    let [pending, skip, count] = ['', hintLine.length, 0];
    for (const [piece, fraction] of pieces()) {
      const [text, last] = [pending + piece.slice(skip), fraction === 1];
      const whole = last ? text : text.slice(0, text.lastIndexOf('\n') + 1);
      const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
      const { data, errors, meta } = parser.parse(whole, 0, !last) as Papa.ParseResult<string[]>;
      [pending, skip] = [text.slice(meta.cursor), 0];
      const broken = errors.find(({ row = 0 }) => last || row < data.length)?.row;
      if (broken !== undefined || pending.length > LONGEST_ROW) {
        const cause = msg('import.quotationMarkOpened');
        throw badFile(file, count + (broken ?? data.length) + 1, cause, msg('import.mendQuotes'));
      }
      // The final line end closes a row and opens none.
      if (last && text.endsWith('\n')) data.pop();
      count += data.length;
      yield* data;
      progress(fraction);
    }
  }
  return { label: file, reading: { encoding, separator }, rows };
}
