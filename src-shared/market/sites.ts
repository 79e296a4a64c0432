import type { Site } from './data-profile';
import type { Market } from './market';
import { countBySchool, firstChoices } from './statistics';

const MOST_SITES = 1200;
/** About ten metres, in degrees. */
const FINEST = 1e-4;

/** Where the schools are. Those at one address share a site, and in a large market so do neighbours. */
export function sitesOf(market: Market): Site[] | undefined {
  const { coordinates, seats } = market.schools;
  if (!coordinates) return undefined;
  const [lat, lon] = [coordinates.lat.values, coordinates.lon.values];
  const firsts = firstChoices(market);
  const demand = firsts && countBySchool(market, firsts);
  for (let cell = FINEST; ; cell *= 2) {
    const members = new Map<string, number[]>();
    lat.forEach((_, school) => {
      const key = `${Math.round(lat[school] / cell)} ${Math.round(lon[school] / cell)}`;
      if (!Number.isNaN(lat[school] + lon[school])) members.set(key, [...(members.get(key) ?? []), school]);
    });
    if (members.size > MOST_SITES) continue;
    return [...members.values()].map((schools) => {
      const total = (values: ArrayLike<number>): number => schools.reduce((sum, school) => sum + values[school], 0);
      const centre = (values: Float64Array): number => Number((total(values) / schools.length).toFixed(5));
      const counts = { schools: schools.length, seats: seats && total(seats), firstChoices: demand && total(demand) };
      return { lat: centre(lat), lon: centre(lon), ...counts };
    });
  }
}
