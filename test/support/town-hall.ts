import { Random } from '@shared/numerics/random';

// A synthetic town hall's workbook: one row a pupil, choices by school name, and the slips that people make.

const SCHOOLS = [
  ['S1', 'Oakfield', 40, 51.51, -0.12],
  ['S2', "St Mary's", 30, 51.52, -0.09],
  ['S3', 'École du Parc', 45, 51.49, -0.1],
  ['S4', 'River View', 50, 51.5, -0.15],
  ['S5', 'Hill Top', 55, 51.53, -0.14],
  ['S6', 'Northgate', 60, 51.54, -0.11],
];
const SLIPS = { S1: 'Oakfeild', S4: 'Rivr View', S6: 'Northgate School' };
const SPELLINGS = [
  (name) => name,
  (name) => name.toUpperCase(),
  (name) => ` ${name.toLowerCase().replace(' ', '  ')}`,
  (name) => name.replace('É', 'E').replace("'", ''),
];
export const RESERVED_SHARE = 0.2;

/** What is true of each pupil, before anyone typed it. */
export function townPupils(count = 300) {
  const random = new Random(19, 'synthetic town');
  const near = ([, , , lat, lon]) =>
    [lat, lon].map((degrees) => Number((degrees + 0.04 * (random.uniform() - 0.5)).toFixed(5)));
  return Array.from({ length: count }, (_, at) => {
    const appeal = SCHOOLS.map((_, school) => random.uniform() - 0.12 * school);
    const list = SCHOOLS.map(([id], school) => [id, appeal[school]])
      .sort((a, b) => b[1] - a[1])
      .slice(0, 3)
      .map(([id]) => id);
    return {
      id: `P${String(at + 1).padStart(3, '0')}`,
      name: [`Given${at + 1}`, at === 41 ? 'Synthétique' : `Family${at + 1}`],
      list,
      sibling: at % 6 === 0 ? list[0] : undefined,
      meals: random.uniform() < 0.2,
      lottery: ((at * 127) % count) + 1,
      home: near(SCHOOLS[at % SCHOOLS.length]),
    };
  });
}

export function townSheets(pupils) {
  const nameOf = (id) => SCHOOLS.find(([own]) => own === id)[1];
  const oakfielders = pupils.filter(({ sibling }) => sibling === 'S1');
  const row = ({ id, name, list, sibling, meals, lottery, home }, at) => [
    id,
    ...name,
    ...list.map(
      (school, rank) =>
        (at % 25 === 3 && SLIPS[school]) || SPELLINGS[(at + rank) % 7 < 4 ? 0 : ((at + rank) % 7) - 3](nameOf(school)),
    ),
    // The odd spelling comes first, so that it cannot win by its place.
    ['oakfield', 'Oakfeild'][oakfielders.indexOf(pupils[at])] ?? (sibling && nameOf(sibling)),
    (meals ? ['Yes', 'yes', 'Y', 'YES'] : ['No', 'no', 'N'])[at % (meals ? 4 : 3)],
    lottery,
    ...(at === 10 || at === 20 ? home.toReversed() : at === 30 ? [0, 0] : home),
  ];
  const header = [
    'Pupil ID',
    'First name',
    'Surname',
    '1st choice',
    '2nd choice',
    '3rd choice',
    'Sibling at',
    'Free meals',
    'Lottery',
    'Latitude',
    'Longitude',
  ];
  return {
    Applications: [['Synthetic applications'], [], header, ...pupils.map(row)],
    Schools: [['School code', 'School name', 'Places', 'Latitude', 'Longitude'], ...SCHOOLS],
  };
}

const km = ([lat, lon], [, , , north, east]) => {
  const half = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2;
  const cosines = Math.cos((lat * Math.PI) / 180) * Math.cos((north * Math.PI) / 180);
  return 2 * 6371 * Math.asin(Math.sqrt(half(north - lat) + cosines * half(east - lon)));
};

/**
 * Deferred acceptance, sharing no code with Seatwise: siblings first, then the nearest, with a share of the seats
 * filled first from pupils on free meals. The pupil whose home was written 0, 0 has no distance, and goes last on it.
 */
export function townPlacements(pupils) {
  const held = new Map(SCHOOLS.map(([id]) => [id, []]));
  const queue = pupils.map((pupil, at) => ({ ...pupil, next: 0, lost: at === 30 }));
  while (queue.length > 0) {
    const pupil = queue.pop();
    const school = SCHOOLS.find(([id]) => id === pupil.list[pupil.next]);
    if (!school) continue;
    pupil.next++;
    const [id, , seats] = school;
    const far = (one) => (one.lost ? 1e9 : km(one.home, school));
    const ranked = [...held.get(id), pupil].sort(
      (a, b) => (b.sibling === id) - (a.sibling === id) || far(a) - far(b) || a.lottery - b.lottery,
    );
    const reserved = ranked.filter(({ meals }) => meals).slice(0, Math.floor(RESERVED_SHARE * seats));
    const order = [...reserved, ...ranked.filter((one) => !reserved.includes(one))];
    held.set(id, order.slice(0, seats));
    queue.push(...order.slice(seats));
  }
  return Object.fromEntries(
    pupils.map(({ id }) => [id, [...held].find(([, kept]) => kept.some((one) => one.id === id))?.[0] ?? '']),
  );
}
