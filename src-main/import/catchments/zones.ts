import { encodeRing, outlineOf, type Ring } from '@shared/market/catchments/geometry';
import type { Catchments, Zone } from '@shared/market/catchments/spec';
import type { Market } from '@shared/market/market';
import { finderOf } from '@shared/market/names';
import { mean } from '@shared/numerics/summary';
import { didYouMean, quoteList } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { msg, type Text } from '@shared/text/message';
import { z } from 'zod';
import { isBlank } from '../table';
import { badOutlines, featuresIn } from './features';

/** Outlines are kept in the study, which is saved at every edit. */
const MOST_CORNERS = 400_000;

type Geometry = { type?: string; coordinates?: unknown; geometries?: Geometry[] } | null | undefined;

const ringsSchema = z.array(z.array(z.tuple([z.number(), z.number()], z.unknown())));

function polygonsOf(geometry: Geometry): unknown[] {
  const { type, coordinates, geometries } = geometry ?? {};
  if (Array.isArray(geometries)) return geometries.flatMap(polygonsOf);
  return type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? [coordinates].flat() : [];
}

function encoded(file: string, area: string, geometry: Geometry): string[][] {
  const refuse = (cause: Text, remedy: Text = msg('import.mendProgramDrew')): never => {
    throw badOutlines(file, cause, remedy);
  };
  const polygons = polygonsOf(geometry).flatMap((given) => {
    const rings = ringsSchema.safeParse(given).data ?? refuse(msg('import.outlineCornerNot', { area }));
    const stray = rings.flat().find(([lon, lat]) => Math.abs(lon) > 180 || Math.abs(lat) > 90);
    if (stray)
      refuse(msg('import.outlinePointWhich', { area, stray: stray[0], stray2: stray[1] }), msg('import.saveFileWgs'));
    const [outer = [], ...holes] = rings.map((ring): Ring =>
      ring.flatMap(([lon, lat], at) =>
        lon === ring.at(at - 1)![0] && lat === ring.at(at - 1)![1] ? [] : [[lon, lat]],
      ),
    );
    return outer.length < 3 ? [] : [[outer, ...holes.filter(({ length }) => length >= 3)].map(encodeRing)];
  });
  return polygons.length > 0 ? polygons : refuse(msg('import.outlineMissingEncloses', { area }));
}

const textOf = (value: unknown): string => (['string', 'number'].includes(typeof value) ? String(value).trim() : '');

/** What a file of catchments offers. */
export interface CatchmentFile {
  fields: string[];
  /** The field whose values are most like these schools. */
  likeliest(market: Market): string;
  read(spec: Catchments): Catchments;
}

export function openCatchments(file: string, bytes: Uint8Array): CatchmentFile {
  // A map often marks the schools themselves with points.
  const features = featuresIn(file, bytes).filter(({ geometry }) => !/Point$/.test((geometry as Geometry)?.type ?? ''));
  const isTable = features[0]?.row !== undefined;
  const valuesOf = (field: string): string[] => features.map(({ properties }) => textOf(properties[field]));
  const fields = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))].filter((field) =>
    valuesOf(field).some(Boolean),
  );
  if (fields.length < (isTable ? 2 : 1))
    throw badOutlines(file, msg('import.noAreasSchool'), msg('import.giveOutlinesField'));

  function fieldNamed(name: string): string {
    const found = fields.find((one) => one === name) ?? fields.find((one) => one.toLowerCase() === name.toLowerCase());
    if (found) return found;
    throw badOutlines(
      file,
      msg('import.noField', { name }),
      msg('import.itHas', { guess: didYouMean(name, fields), fields: quoteList(fields) }),
    );
  }

  function likeliest(market: Market): string {
    const merit = (field: string): number =>
      mean(valuesOf(field).map((value) => Number(finderOf(market).one(value) !== undefined))) +
      (/school|escuela|colegio/i.test(field) ? 0.6 : /name|nombre/i.test(field) ? 0.3 : 0);
    return fields.toSorted((a, b) => merit(b) - merit(a))[0];
  }

  function read(spec: Catchments): Catchments {
    const school = fieldNamed(spec.school ?? 'school');
    const others = fields.filter((one) => one !== school);
    const distinct = (field: string): boolean => new Set(valuesOf(field).filter(Boolean)).size === features.length;
    const guess =
      others.find(
        (one) =>
          one.toLowerCase() === (spec.by ?? 'area').toLowerCase() &&
          (isTable || valuesOf(one).every((value) => !/^\d+\.\d+$/.test(value))),
      ) ?? (isTable ? (others.find(distinct) ?? others[0]) : [school, ...others].find(distinct));
    const field = spec.area === undefined ? guess : fieldNamed(spec.area);
    const [schools, names] = [valuesOf(school), valuesOf(field ?? school)];
    const zones = new Map<string, Zone>();
    features.forEach(({ geometry, row }, at) => {
      const own = isTable && isBlank(schools[at]) ? '' : schools[at];
      let area = names[at] || `#${at + 1}`;
      if (isTable && !names[at]) throw badOutlines(file, msg('import.rowNoArea'), msg('import.fillRemoveRow'), row);
      if (isTable && (zones.get(area)?.school ?? own) !== own)
        throw badOutlines(
          file,
          msg('import.areaTwoSchools', { area, school: zones.get(area)!.school, own }),
          msg('import.giveEachArea'),
          row,
        );
      if (!isTable && zones.has(area)) area = `${area} #${at + 1}`;
      zones.set(area, { area, school: own, ...(!isTable && { polygons: encoded(file, area, geometry as Geometry) }) });
    });
    const corners = [...zones.values()].reduce((sum, zone) => sum + (outlineOf(zone)?.polygons.flat(2).length ?? 0), 0);
    if (corners > MOST_CORNERS)
      throw badOutlines(
        file,
        msg('import.outlinesCornersStudy', { corners: decimal(corners), mostCorners: decimal(MOST_CORNERS) }),
        msg('import.simplifyThemProgram'),
      );
    return { ...spec, file, school, area: field, zones: [...zones.values()] };
  }

  return { fields, likeliest, read };
}
