import { asBuffer } from './encoding';

// What the workbook library misses or misreads in the XML of xlsx and ods files.

export type Parts = Record<string, Uint8Array>;

/** Stands for the value of a formula that was saved without one. The library would give 0 or an empty text. */
export const UNSAVED = 'seatwise:unsaved-formula';

const isSheet = (name: string): boolean => /^xl\/worksheets\/[^/]+\.xml$/i.test(name);
const FORMULA_CELL =
  /<((?:\w+:)?)c\b([^<>]*)>(\s*<\1f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>))\s*(<\1v\s*\/>|<\1v>\s*<\/\1v>)?\s*<\/\1c>/g;
/** The numbers of Excel's built-in formats for dates in China, Japan, Korea and Thailand. */
const ASIAN_DATE = /(<(?:\w+:)?xf\b[^<>]*\bnumFmtId=")(2[7-9]|3[016]|5[0-478]|7[1-47]|81)"/g;

/** Bytes pass through Latin-1 unchanged, whatever they spell. */
function rewritten(part: Uint8Array, change: (xml: string) => string): Uint8Array {
  return Buffer.from(change(asBuffer(part).toString('latin1')), 'latin1');
}

function markUnsaved(xml: string): string {
  return xml.replace(FORMULA_CELL, (whole, prefix: string, attributes: string, formula: string, empty?: string) => {
    // A text formula may well have come out as an empty text.
    if (empty && attributes.includes('t="str"')) return whole;
    const start = `<${prefix}c${attributes.replace(/ t="\w+"/, '')} t="str">`;
    return `${start}${formula}<${prefix}v>${UNSAVED}</${prefix}v></${prefix}c>`;
  });
}

function nameAsianDates(xml: string): string {
  return xml.replace(ASIAN_DATE, (whole, start: string, id: string) =>
    new RegExp(`numFmt\\b[^<>]*numFmtId="${id}"`).test(xml) ? whole : `${start}14"`,
  );
}

export function mendParts(parts: Parts): Parts {
  const mend = (name: string, part: Uint8Array): Uint8Array => {
    if (/^xl\/styles\.xml$/i.test(name)) return rewritten(part, nameAsianDates);
    return isSheet(name) && asBuffer(part).includes('f>') ? rewritten(part, markUnsaved) : part;
  };
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, mend(name, part)]));
}

/** The library tells of an xlsx file's hidden rows only when it reads every style too, which is slow. */
export function mayHideRows(parts: Parts): boolean {
  const hides = (part: Uint8Array): boolean =>
    ['hidden="1"', 'hidden="true"'].some((one) => asBuffer(part).includes(one));
  return Object.entries(parts).some(([name, part]) => isSheet(name) && hides(part));
}

/** For each sheet of an ods file, whether a row is hidden or filtered out. Rows count from 0. */
export function hiddenInOds({ 'content.xml': content }: Parts): ((row: number) => boolean)[] {
  if (!content || !asBuffer(content).includes('table:visibility')) return [];
  const sheets = asBuffer(content).toString('latin1').split('<table:table ').slice(1);
  return sheets.map((xml) => {
    const spans: [from: number, to: number][] = [];
    let row = 0;
    for (const [tag] of xml.matchAll(/<table:table-row[ >][^<]*/g)) {
      const next = row + Number(/number-rows-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
      if (/visibility="(collapse|filter)"/.test(tag)) spans.push([row, next]);
      row = next;
    }
    const hidden = new Uint8Array(Math.min(spans.at(-1)?.[1] ?? 0, 1 << 24));
    for (const [from, to] of spans) hidden.fill(1, from, to);
    return (at) => hidden[at] === 1;
  });
}
