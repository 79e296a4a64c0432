import { z } from 'zod';
import type { Setup } from '../../behaviour/regime';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from '../../market/copies';
import { variablesOf } from '../../market/formula/scope';
import { findInRow, type Market, type SchoolRows } from '../../market/market';
import { impossible } from '../../text/errors';
import { exact, plural } from '../../text/format';
import { formula, inPercent, lever, schoolNamed, seatCount } from './lever';

const opening = z.strictObject({
  school: formula,
  like: z.string(),
  /** From 0, a school that each family sees afresh, to 1, a branch that it likes exactly as much as its model. */
  alike: z.number().min(0).max(1).optional(),
  seats: seatCount.optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
});
type Opening = z.infer<typeof opening>;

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
function withOpenings({ market, rules }: Setup, openings: Opening[]): Partial<Setup> {
  const { schools, choiceSets, priorities, travel } = market;
  const count = schools.ids.length;
  const models = openings.map(({ like }) => schoolNamed(market, like, 'opens a school like'));
  const like = Int32Array.from([...schools.ids.keys(), ...models]);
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
    alike: Float64Array.from(like, (_, school) => openings[school - count]?.alike ?? 0),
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

export const open = lever({
  name: 'open',
  schema: z.array(opening),
  stage: 'schools',
  apply: withOpenings,
  describe: (all) =>
    all.map(({ school, like, alike, seats, lat, lon = 0 }) => {
      const place = lat === undefined ? '' : `, at ${exact(lat)}, ${exact(lon)}`;
      const kind =
        alike === 1
          ? `as a branch of ${like}`
          : `like ${like}${alike ? ` (the same to ${inPercent(alike)} of families)` : ''}`;
      return `${school} opens, ${kind}${seats === undefined ? '' : `, with ${plural(seats, 'seat')}`}${place}`;
    }),
  dials: { seats: 'Seats at new school', alike: 'Likeness of new school' },
  schools: (all) => all.map(({ like }) => like),
  needsModel: 'Nobody listed a school that did not exist, so opening one',
  needsNewLists: 'With unchanged lists, nobody would apply to a new school.',
  form: {
    title: 'Open a school',
    help: 'It has the attributes and priorities of an existing school. Families have a fresh taste for a wholly new one, and the same taste for a branch.',
    fields: () => [
      { key: 'school', label: 'Name of the new school', type: 'text' },
      { key: 'like', label: 'Like which school', type: 'school' },
      { key: 'alike', label: 'How alike, from 0 (wholly new) to 1 (a branch)', type: 'number', none: 'Wholly new' },
      { key: 'seats', label: 'Seats', type: 'whole', none: 'The same' },
      { key: 'lat', label: 'Latitude', type: 'number', none: 'The same' },
      { key: 'lon', label: 'Longitude', type: 'number', none: 'The same' },
    ],
  },
});
