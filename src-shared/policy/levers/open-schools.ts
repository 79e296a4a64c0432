import type { Rules } from '../../admission/rules-spec';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from '../../market/copies';
import { variablesOf } from '../../market/formula/scope';
import { findInRow, type Market, type SchoolRows } from '../../market/market';
import type { Opening } from '../scenario-spec';
import { impossible, schoolNamed } from './lever';

function checkOpening(market: Market, { school, lat, lon }: Opening, taken: string[]): void {
  if (taken.includes(school)) throw impossible(`There is already a school named "${school}".`, 'Give it another name.');
  if (lat === undefined && lon === undefined) return;
  if (lat === undefined || lon === undefined)
    throw impossible(`"${school}" has half a location.`, 'Give both "lat" and "lon".');
  const distance = variablesOf(market).find(({ name }) => name.toLowerCase() === 'distance');
  if (distance && distance.sources.length > 1) return;
  throw impossible(
    `Distances in this data do not come from coordinates, so those to a new site for "${school}" are unknown.`,
    'Leave out its location, which puts it beside the school that it is like, or import lat and lon for homes and schools.',
  );
}

/** The market with new schools after the others. Each is open to the same students, and ranks them alike, as its model. */
export function withOpenings(market: Market, openings: Opening[], rules: Rules): { market: Market; like: Int32Array } {
  const { schools, choiceSets, priorities, travel } = market;
  const count = schools.ids.length;
  const models = openings.map(({ like }) => schoolNamed(market, like, 'opens a school like'));
  const like = Int32Array.from([...schools.ids.keys(), ...models]);
  if (openings.length === 0) return { market, like };
  const ids = [...schools.ids];
  for (const opening of openings) {
    checkOpening(market, opening, ids);
    ids.push(opening.school);
  }

  const widened = (rows: SchoolRows): Copied =>
    buildRows(rows.offsets.length - 1, (row, add) => {
      for (let at = rows.offsets[row]; at < rows.offsets[row + 1]; at++) add(rows.schools[at], at);
      models.forEach((model, k) => {
        const at = findInRow(rows, row, model);
        if (at >= 0) add(count + k, at);
      });
    });
  const coordinates = coordinatesAt(schools.coordinates, like);
  const attributes = copiedAttributes(schools.attributes, like, count, [
    rules.sharedCapacity?.site,
    rules.sharedCapacity?.seats,
  ]);
  const seats = schools.seats && like.map((school) => schools.seats![school]);
  const size = attributes.find(({ name }) => name === 'seats');
  openings.forEach(({ lat, lon, seats: own }, k) => {
    if (coordinates && lat !== undefined && lon !== undefined) {
      coordinates.lat.values[count + k] = lat;
      coordinates.lon.values[count + k] = lon;
    }
    if (seats && own !== undefined) seats[count + k] = own;
    if (size?.kind === 'number' && own !== undefined) size.values[count + k] = own;
  });
  const [sets, ranked, journeys] = [widened(choiceSets), priorities && widened(priorities), travel && widened(travel)];
  return {
    like,
    market: {
      ...market,
      schools: { ids, attributes, seats, coordinates, selects: Uint8Array.from(like, (s) => schools.selects[s]) },
      choiceSets: { ...choiceSets, ...sets },
      pairAttributes: market.pairAttributes?.map((attribute) => atRows(attribute, sets.source)),
      priorities: priorities &&
        ranked && { ...priorities, ...ranked, values: valuesAt(priorities.values, ranked.source) },
      travel: travel &&
        journeys && {
          ...travel,
          ...journeys,
          attributes: travel.attributes.map((one) => atRows(one, journeys.source)),
        },
    },
  };
}
