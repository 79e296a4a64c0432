import { z } from 'zod';
import type { Setup } from '../../behaviour/regime';
import { atRows, buildRows, coordinatesAt, copiedAttributes, valuesAt, type Copied } from '../../market/copies';
import { variablesOf } from '../../market/formula/scope';
import { findInRow, type Market, type SchoolRows } from '../../market/market';
import { impossible } from '../../text/errors';
import { decimal, exact } from '../../text/format';
import { msg } from '../../text/message';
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
  if (taken.includes(school))
    throw impossible(msg('levers.thereAlreadySchool', { school }), msg('levers.giveAnotherName'));
  if (lat === undefined && lon === undefined) return;
  if (lat === undefined || lon === undefined)
    throw impossible(msg('levers.halfLocation', { school }), msg('levers.giveBothLat'));
  const distance = variablesOf(market).find(({ name }) => name.toLowerCase() === 'distance');
  if (distance && distance.sources.length > 1) return;
  throw impossible(msg('levers.distancesDataDo', { school }), msg('levers.leaveOutLocation'));
}

/** The market with new schools after the others. Each is open to the same students, and ranks them alike, as its model. */
function withOpenings({ market, rules }: Setup, openings: Opening[]): Partial<Setup> {
  const { schools, choiceSets, priorities, travel } = market;
  const count = schools.ids.length;
  const models = openings.map(({ like }) => schoolNamed(market, like, msg('levers.opensSchoolLike')));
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
      const place = lat === undefined ? '' : msg('levers.at', { lat: exact(lat), lon: exact(lon) });
      const kind =
        alike === 1
          ? msg('levers.branch', { like })
          : msg('levers.like', {
              like,
              alike: alike ? msg('levers.sameFamilies', { inPercent: inPercent(alike) }) : '',
            });
      return msg('levers.opens', {
        school,
        kind,
        seats: seats === undefined ? '' : msg('levers.seatSeats', { seats: decimal(seats) }),
        place,
      });
    }),
  dials: { seats: msg('levers.seatsNewSchool'), alike: msg('levers.likenessNewSchool') },
  schools: (all) => all.map(({ like }) => like),
  needsModel: msg('levers.nobodyListedSchool'),
  needsNewLists: msg('levers.unchangedListsNobody'),
  form: {
    title: msg('levers.openSchool'),
    help: msg('levers.attributesPrioritiesExisting'),
    fields: () => [
      { key: 'school', label: msg('levers.nameNewSchool'), type: 'text' },
      { key: 'like', label: msg('levers.likeWhichSchool'), type: 'school' },
      { key: 'alike', label: msg('levers.howAlikeFrom'), type: 'number', none: msg('levers.whollyNew') },
      { key: 'seats', label: msg('levers.seats2'), type: 'whole', none: msg('levers.same') },
      { key: 'lat', label: msg('levers.latitude'), type: 'number', none: msg('levers.same') },
      { key: 'lon', label: msg('levers.longitude'), type: 'number', none: msg('levers.same') },
    ],
  },
});
