import type { Rules } from '../admission/rules-spec';
import type { Attribute, Market } from '../market/market';
import { cholesky } from '../numerics/linear-algebra';
import { times } from '../numerics/matrix-products';
import { Random } from '../numerics/random';
import { normalVector } from '../numerics/variates';
import { roundTo } from './enrolment';
import { csvOf, type Example } from './example';

export interface Programme {
  name: string;
  /** Its site, in km from the centre. */
  east: number;
  north: number;
  /** As a share of the students. */
  seats: number;
  /** Its worth in km, over the outside option, and the standard deviation of tastes for it. */
  worth: number;
  sd: number;
  attributes?: Record<string, string | number>;
}

/** A made-up district, in which the two nearest programmes give priority, and so does a sibling's. */
export interface District {
  students: number;
  programmes: Programme[];
  correlation(a: number, b: number): number;
  /** In km: what a sibling adds to a school, and what free lunch adds to every school. */
  sibling: number;
  freeLunch: number;
  rules: Rules;
  /** The shares of sincere families, without and with free lunch. */
  sincere?: [number, number];
  /** Whether families ignore their own priorities. It is for rules with no reserves or caps. */
  coarse?: boolean;
}

export const DISTRICT_TERMS = ['school', 'sibling', 'free_lunch', 'distance'];
export const DISTRICT_PRIORITIES: Rules['priorities'] = [
  {
    criteria: [
      { name: 'Sibling', by: 'sibling' },
      { name: 'Lives nearby', by: 'nearby' },
    ],
  },
];

const HALF_WIDTH_KM = 2.5;
const [FREE_LUNCH, WITH_SIBLING] = [0.35, 0.15];

/** Families who can all choose among all the schools. */
export interface Players {
  market: Market;
  /** A row a family, over the outside option. */
  utilities: Float64Array[];
  sincere: boolean[];
  /** Whether the strategic ones expect a random family's priorities, and not their own. */
  coarse?: boolean;
}

interface Families extends Players {
  freeLunch: number[];
  /** A row a family, for each of distance, sibling and nearby. */
  pairs: Record<'distance' | 'sibling' | 'nearby', number[][]>;
}

const seatsAt = ({ students }: District, { seats }: Programme): number => Math.round(seats * students);

function marketOf(district: District, { freeLunch, pairs }: Pick<Families, 'freeLunch' | 'pairs'>): Market {
  const { programmes } = district;
  const column = (name: string, values: (string | number)[]): Attribute => {
    if (typeof values[0] === 'number') return { kind: 'number', name, values: Float64Array.from(values as number[]) };
    const levels = [...new Set(values as string[])];
    return { kind: 'text', name, levels, codes: Int32Array.from(values, (value) => levels.indexOf(value as string)) };
  };
  return {
    students: { ids: freeLunch.map((_, i) => `S${i + 1}`), attributes: [column('free_lunch', freeLunch)] },
    schools: {
      ids: programmes.map(({ name }) => name),
      attributes: Object.keys(programmes[0].attributes ?? {}).map((name) =>
        column(
          name,
          programmes.map(({ attributes }) => attributes![name]),
        ),
      ),
      seats: Int32Array.from(programmes, (one) => seatsAt(district, one)),
      selects: new Uint8Array(programmes.length).fill(1),
    },
    choiceSets: {
      setOf: Int32Array.from(freeLunch.keys()),
      offsets: Int32Array.from({ length: freeLunch.length + 1 }, (_, i) => i * programmes.length),
      schools: new Int32Array(freeLunch.length * programmes.length).map((_, at) => at % programmes.length),
    },
    pairAttributes: Object.entries(pairs).map(([name, rows]) => column(name, rows.flat())),
    warnings: [],
  };
}

export function drawFamilies(district: District, count: number, random: Random): Families {
  const { programmes, sincere = [0, 0] } = district;
  const covariance = programmes.flatMap((a, j) =>
    programmes.map((b, k) => a.sd * b.sd * (j === k ? 1 : district.correlation(j, k))),
  );
  const factor = cholesky(Float64Array.from(covariance), programmes.length)!;
  const pairs: Families['pairs'] = { distance: [], sibling: [], nearby: [] };
  const freeLunch: number[] = [];
  const utilities = Array.from({ length: count }, () => {
    const [east, north] = [0, 1].map(() => HALF_WIDTH_KM * (2 * random.uniform() - 1));
    const distance = programmes.map((one) => roundTo(Math.hypot(one.east - east, one.north - north), 3));
    const near = distance.toSorted((a, b) => a - b)[programmes.length > 4 ? 1 : 0];
    const elder = random.uniform() < WITH_SIBLING ? random.integer(programmes.length) : -1;
    const lunch = Number(random.uniform() < FREE_LUNCH);
    freeLunch.push(lunch);
    pairs.distance.push(distance);
    pairs.nearby.push(distance.map((km) => Number(km <= near)));
    pairs.sibling.push(programmes.map((_, j) => Number(j === elder)));
    return times(factor, normalVector(random, programmes.length)).map(
      (shock, j) =>
        programmes[j].worth + (j === elder ? district.sibling : 0) + lunch * district.freeLunch - distance[j] + shock,
    );
  });
  const honest = freeLunch.map((lunch) => random.uniform() < sincere[lunch]);
  return {
    market: marketOf(district, { freeLunch, pairs }),
    utilities,
    sincere: honest,
    coarse: district.coarse,
    freeLunch,
    pairs,
  };
}

export interface PlayedYear extends Families {
  lists: number[][];
}

/** Several years share the schools table, and are told apart by the students' `year`. */
export function districtStudy(district: District, years: PlayedYear[], study: object): Example {
  const { programmes } = district;
  const each = <Row>(rows: (year: PlayedYear, i: number, id: string, y: number) => Row[]): Row[] =>
    years.flatMap((year, y) => year.lists.flatMap((_, i) => rows(year, i, `S${y * district.students + i + 1}`, y)));
  const dated = years.length > 1;
  const files = {
    'students.csv': csvOf(
      ['student', 'free_lunch', ...(dated ? ['year'] : [])],
      each(({ freeLunch }, i, id, y) => [[id, freeLunch[i], ...(dated ? [y + 1] : [])]]),
    ),
    'schools.csv': csvOf(
      ['school', 'seats', ...Object.keys(programmes[0].attributes ?? {})],
      programmes.map((one) => [one.name, seatsAt(district, one), ...Object.values(one.attributes ?? {})]),
    ),
    'pairs.csv': csvOf(
      ['student', 'school', ...Object.keys(years[0].pairs)],
      each(({ pairs }, i, id) =>
        programmes.map(({ name }, j) => [id, name, ...Object.values(pairs).map((rows) => rows[i][j])]),
      ),
    ),
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      each(({ lists }, i, id) => lists[i].map((school, k) => [id, programmes[school].name, k + 1])),
    ),
  };
  const data = { students: 'students.csv', schools: 'schools.csv', pairs: 'pairs.csv', choices: 'choices.csv' };
  const groups = { 'Free lunch': 'free_lunch == 1', 'Paid lunch': 'free_lunch == 0' };
  return { files, study: { format: 1, synthetic: true, data, rules: district.rules, groups, ...study } };
}
