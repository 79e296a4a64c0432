import type { Coordinates } from './market';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** Points on the unit sphere, three numbers each, so that a distance costs one arcsine. */
function unitVectors({ lat, lon }: Coordinates): Float64Array {
  const vectors = new Float64Array(3 * lat.values.length);
  for (let i = 0; i < lat.values.length; i++) {
    const [phi, lambda] = [lat.values[i] * RADIANS, lon.values[i] * RADIANS];
    vectors[3 * i] = Math.cos(phi) * Math.cos(lambda);
    vectors[3 * i + 1] = Math.cos(phi) * Math.sin(lambda);
    vectors[3 * i + 2] = Math.sin(phi);
  }
  return vectors;
}

/** The great-circle distance in km from a student's home to a school. NaN where a coordinate is missing. */
export function distanceBetween(homes: Coordinates, sites: Coordinates): (student: number, school: number) => number {
  const from = unitVectors(homes);
  const to = unitVectors(sites);
  return (student, school) => {
    const x = from[3 * student] - to[3 * school];
    const y = from[3 * student + 1] - to[3 * school + 1];
    const z = from[3 * student + 2] - to[3 * school + 2];
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2));
  };
}

/** Of latitude. Near enough for drawing and for laying out a grid. */
export const KM_PER_DEGREE = 111.2;
