import { InputError, quoteList } from '@shared/text/errors';
import { msg, type Text } from '@shared/text/message';
import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { unzipSync } from 'fflate';
import { parseDbf, parseShp } from 'shpjs';
import { z } from 'zod';
import { decode } from '../read/encoding';
import { Reader } from '../read/reader';
import { cell } from '../table';
import { usableProjection } from './projection';

/** One row of a table, or one shape with its fields. Only a table's rows have a `row`. */
export interface Feature {
  properties: Record<string, unknown>;
  geometry?: unknown;
  row?: number;
}

export function badOutlines(file: string, cause: Text, remedy: Text, row?: number): InputError {
  return new InputError({ code: 'bad-catchments', place: { file, row }, cause, remedy });
}

const collection = z.object({
  features: z.array(
    z.object({
      id: z.unknown().optional(),
      properties: z.record(z.string(), z.unknown()).nullish(),
      geometry: z.unknown().optional(),
    }),
  ),
});

function fromGeoJson(file: string, json: unknown): Feature[] {
  const features = collection.safeParse(json).data?.features;
  if (!features) throw badOutlines(file, msg('import.holdsNoOutlines'), msg('import.saveThemGeojson'));
  return features.map(({ id, properties, geometry }) => ({ properties: { id, ...properties }, geometry }));
}

function fromKml(file: string, text: string): Feature[] {
  let document;
  try {
    // Nothing may stand before the declaration, though editors leave comments there.
    const parser = new DOMParser({
      onError(level, message) {
        if (level === 'fatalError') throw new Error(message);
      },
    });
    document = parser.parseFromString(text.replace(/<\?xml[^>]*\?>/, '').trim(), 'text/xml');
  } catch {
    throw badOutlines(file, msg('import.kmlDamagedCut'), msg('import.exportAgain'));
  }
  const styling = /^(style|stroke|fill|icon|label-|visibility|@)/;
  return fromGeoJson(file, kml(document)).map(({ properties, geometry }) => ({
    properties: Object.fromEntries(Object.entries(properties).filter(([name]) => !styling.test(name))),
    geometry,
  }));
}

function fromShapefile(file: string, parts: Record<string, Uint8Array>, stem: string): Feature[] {
  const part = (extension: string): Uint8Array | undefined => parts[`${stem}.${extension}`]?.slice();
  const text = (extension: string): string | undefined => part(extension) && new TextDecoder().decode(part(extension));
  const [dbf, prj] = [part('dbf'), text('prj')];
  if (!dbf) throw badOutlines(file, msg('import.shapefileNoDbf'), msg('import.zipAllFiles'));
  const projection = prj && usableProjection(prj);
  if (prj && !projection) throw badOutlines(file, msg('import.seatwiseCannotConvert'), msg('import.saveWgsEpsg'));
  try {
    // Without a .cpg, old programs write Windows-1252, and new ones UTF-8.
    const read = (encoding?: string): Feature['properties'][] => parseDbf(dbf as never, encoding as never) as never;
    const first = read(text('cpg'));
    const rows = !part('cpg') && JSON.stringify(first).includes('\ufffd') ? read('windows-1252') : first;
    return parseShp(part('shp') as never, projection as never).map((geometry, at) => ({
      properties: rows[at] ?? {},
      geometry,
    }));
  } catch {
    throw badOutlines(file, msg('import.shapefileDamagedCut'), msg('import.exportAgain'));
  }
}

const MOST_UNZIPPED = 200e6;

/** Nothing, for a zip that holds no map, such as a workbook. */
function fromZip(file: string, bytes: Uint8Array): Feature[] | undefined {
  let entries: Record<string, Uint8Array>;
  let size = 0;
  try {
    entries = unzipSync(bytes, {
      filter: ({ name, originalSize }) =>
        /\.(shp|dbf|prj|cpg|kml)$/i.test(name) && !name.includes('__MACOSX') && (size += originalSize) <= MOST_UNZIPPED,
    });
  } catch {
    throw badOutlines(file, msg('import.zipDamagedCut'), msg('import.zipFilesAgain'));
  }
  if (size > MOST_UNZIPPED) throw badOutlines(file, msg('import.mapTooLarge'), msg('import.exportOnlyAreas'));
  const parts = Object.fromEntries(Object.entries(entries).map(([name, part]) => [name.toLowerCase(), part]));
  const maps = Object.keys(parts).filter((name) => /\.(shp|kml)$/.test(name));
  if (maps.length > 1)
    throw badOutlines(file, msg('import.holdsSeveralMaps', { maps: quoteList(maps) }), msg('import.zipOnlyOne'));
  if (maps.length === 0 && /\.(zip|kmz)$/i.test(file))
    throw badOutlines(file, msg('import.holdsNoShapefile'), msg('import.zipShpTogether'));
  if (maps.length === 0) return undefined;
  const [map] = maps;
  return map.endsWith('.kml') ? fromKml(file, decode(file, parts[map])) : fromShapefile(file, parts, map.slice(0, -4));
}

/** The format is told from the contents, whatever the file is called. */
export function featuresIn(file: string, bytes: Uint8Array): Feature[] {
  if (/\.(shp|dbf|shx|prj)$/i.test(file))
    throw badOutlines(file, msg('import.onePartShapefile'), msg('import.zipShpTogether'));
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
  const map = zipped ? fromZip(file, bytes) : undefined;
  if (map) return map;
  const text = zipped || /\.xls$/i.test(file) ? '' : decode(file, bytes).trimStart();
  if (text.startsWith('<') && /<(\w+:)?kml\b/.test(text)) return fromKml(file, text);
  if (text.startsWith('{')) {
    try {
      return fromGeoJson(file, JSON.parse(text));
    } catch (error) {
      throw error instanceof SyntaxError
        ? badOutlines(file, msg('import.geojsonDamagedCut'), msg('import.exportAgain'))
        : error;
    }
  }
  const { table } = new Reader(new Map([[file, bytes]]), {}).read({ file });
  return Array.from(table.origin.rows, (row, at) => ({
    properties: Object.fromEntries(table.columns.map((column) => [column.name, cell(column, at)])),
    row,
  }));
}
