import { outlineOf } from '@shared/market/catchments/geometry';
import type { Districting } from '@shared/market/catchments/tally';
import { union } from 'polyclip-ts';

/** GeoJSON with one feature a school, its areas joined into one outline. It can be imported again. */
export function catchmentsGeoJson(districting: Districting, schoolOf: number[]): string {
  const features = districting.schools.flatMap(({ id, name }, school) => {
    const own = districting.areas.filter((_, at) => schoolOf[at] === school);
    const [first, ...others] = own.flatMap(
      ({ area, polygons }) => outlineOf({ area, school: id, polygons })?.polygons ?? [],
    );
    if (!first) return [];
    const geometry = { type: 'MultiPolygon', coordinates: union(first, ...others) };
    return { type: 'Feature', properties: { school: id, name, areas: own.map(({ area }) => area) }, geometry };
  });
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}
