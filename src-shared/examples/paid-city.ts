import type { Admitted } from '../admission/admit';
import { applicationTo } from '../admission/clearing/order';
import type { Rules } from '../admission/rules-spec';
import { knownPopulation } from '../behaviour/simulated-round';
import { distanceBetween } from '../market/distance';
import { UNPLACED, type Market } from '../market/market';
import { Chances, type Game } from '../models/paid-seats/chances';
import { formOf, levelOf } from '../models/paid-seats/form';
import { admit, formsInEquilibrium, type Families } from '../models/paid-seats/play';
import { scoresOf } from '../models/paid-seats/scores';
import { Random } from '../numerics/random';
import { coordinatesOf, schoolNames, spot } from './city';
import { csvOf, type Example } from './example';

/** The preferences that the city's families really have, by term. */
export const PAID_CITY_TASTES = { distance: -0.35, results: 0.08, boarding: 0.5, 'low_income * results': -0.02 };
export const PAID_CITY_FEE = { extra_fee: -0.0004, 'extra_fee * low_income': -0.0005 };
export const PAID_CITY_OUTSIDE = 2;
/** How far its families think that cutoffs may move, in points. */
export const PAID_CITY_SPREAD = 6;

const RULES = {
  mechanism: 'paid-seats-parallel',
  bands: [2, 1],
  listLimit: 3,
  priorities: [{ criteria: [{ name: 'Exam score', by: 'score' }] }],
  paidSeats: { seats: 'paid_seats', fees: [1000, 2000, 3000, 4000], feeStep: 10, optionChoices: 2 },
  fallback: 'random',
} satisfies Rules;
const SURVEY_LENGTH = 5;

export interface PaidCityOptions {
  seed?: number;
  students?: number;
  schools?: number;
  /** The share of students who answer the survey. */
  surveyed?: number;
  /** As in Wang and Zhou's records, which show a tick only if the student got as far as needing it. */
  hideTicks?: boolean;
  outsideOption?: boolean;
  /** Merged over the city's own. */
  rules?: Partial<Rules>;
  /** Finds what families send in. A check of the estimator brings its own. */
  solve?: typeof formsInEquilibrium;
}

export interface PaidCity extends Example {
  equilibrium: ReturnType<typeof formsInEquilibrium> & { admitted: Admitted };
  families: Families;
}

/**
 * A synthetic city like Wang and Zhou's: three choices, an option to pay on the first two, and a fee that rises with
 * each 10 points below the cutoff. The weakest quarter of its schools are large, and take whoever is left over.
 */
export function paidCity(options: PaidCityOptions = {}): PaidCity {
  const {
    seed = 1,
    students: count = 2000,
    schools: schoolCount = 12,
    surveyed = 0.3,
    outsideOption = false,
    solve = formsInEquilibrium,
  } = options;
  const random = new Random(seed, 'paid city');
  const large = Math.ceil(schoolCount / 4);
  const schools = schoolNames()
    .slice(0, schoolCount)
    .map((name, s) => {
      const sells = s < schoolCount - large;
      const seats = Math.round(
        sells ? ((0.8 + 0.4 * random.uniform()) * 0.55 * count) / (schoolCount - large) : (0.9 * count) / large,
      );
      const results = Math.round(sells ? 90 - (25 * s) / (schoolCount - large) : 48 + 6 * random.uniform());
      return {
        ...spot(random),
        name,
        seats,
        paid: sells ? Math.round(0.2 * seats) : 0,
        results,
        boarding: Number(s % 3 === 1),
      };
    });
  const students = Array.from({ length: count }, (_, index) => {
    const home = spot(random);
    const wealth = 0.8 * home.east + 0.9 * random.normal();
    const score = Math.round(10 * (570 + 8 * wealth + 24 * random.normal())) / 10;
    return { ...home, id: `S${index + 1}`, poor: Number(wealth < -0.3), score, answers: random.uniform() < surveyed };
  });

  const km = distanceBetween(coordinatesOf(students), coordinatesOf(schools));
  const tastes = PAID_CITY_TASTES;
  const preferences = students.map(({ poor }, i) => {
    const perPoint = tastes.results + poor * tastes['low_income * results'];
    const means = schools.map(
      (one, s) => tastes.distance * km(i, s) + perPoint * one.results + tastes.boarding * one.boarding,
    );
    return {
      utility: Float64Array.from([...means, PAID_CITY_OUTSIDE], (value) => value + random.gumbel()),
      cost: -PAID_CITY_FEE.extra_fee - poor * PAID_CITY_FEE['extra_fee * low_income'],
    };
  });

  const rules: Rules = { ...RULES, ...options.rules };
  const market: Market = {
    students: {
      ids: students.map(({ id }) => id),
      attributes: [{ kind: 'number', name: 'score', values: Float64Array.from(students, ({ score }) => score) }],
      lottery: Float64Array.from(students.keys()),
      coordinates: coordinatesOf(students),
    },
    schools: {
      ids: schools.map(({ name }) => name),
      attributes: [{ kind: 'number', name: 'paid_seats', values: Float64Array.from(schools, ({ paid }) => paid) }],
      seats: Int32Array.from(schools, ({ seats }) => seats),
      selects: new Uint8Array(schoolCount).fill(1),
      coordinates: coordinatesOf(schools),
    },
    choiceSets: {
      offsets: Int32Array.of(0, schoolCount),
      schools: Int32Array.from(schools.keys()),
      setOf: new Int32Array(count),
    },
    warnings: [],
  };
  const form = formOf({ ...market, offers: Float64Array.from(rules.paidSeats?.fees ?? []) }, rules);
  const setting: Omit<Game, 'beliefs'> = {
    market,
    form,
    scores: scoresOf(market, rules),
    fallback: rules.fallback,
    outside: outsideOption || !rules.fallback,
  };
  const families: Families = (student) => preferences[student];
  const population = knownPopulation(market, {
    utilities: Float64Array.from(preferences.flatMap(({ utility }) => [...utility.subarray(0, schoolCount)])),
    outside: setting.outside ? Float64Array.from(preferences, ({ utility }) => utility[schoolCount]) : undefined,
    feeCost: (student) => preferences[student].cost,
  });
  const solved = solve(setting, rules, population, families, { spread: PAID_CITY_SPREAD, seed });
  const { forms } = solved;
  const [admitted, chances] = [admit(setting, rules, forms, seed), new Chances(solved.game)];

  const ranking = (i: number): number[] =>
    [...schools.keys()].sort((a, b) => preferences[i].utility[b] - preferences[i].utility[a]);
  const choices = students.flatMap(({ id }, i) => {
    const [first, end] = forms.lists.offsets.subarray(i);
    const got = applicationTo(forms.lists, i, admitted.listed.school[i]);
    const lastSeen = !options.hideTicks || got < 0 ? Infinity : admitted.listed.fee?.[i] ? got : got - 1;
    const listed = [...forms.lists.schools.subarray(first, end)];
    chances.load(i);
    const isSure =
      listed.reduce((left, school, k) => chances.offer(k, school, levelOf(form, forms.offers[first + k]), left), 1) ===
      0;
    // A family that is sure of a seat still fills in the form, with its next favourites.
    const spare = setting.outside ? [] : ranking(i).slice(ranking(i).indexOf(listed.at(-1) ?? -1) + 1);
    const whole = [...new Set([...listed, ...(isSure ? spare : [])])].slice(0, form.bands.length);
    return whole.map((school, at) => {
      const offer = at < listed.length ? forms.offers[first + at] : 0;
      const tick = first + at > lastSeen ? '?' : offer === 1 ? 'yes' : offer || 'no';
      return [id, schools[school].name, at + 1, at < form.payable ? tick : 'no'];
    });
  });
  const schoolOf = (i: number): string =>
    admitted.listed.school[i] === UNPLACED && forms.declines[i]
      ? ''
      : (schools[admitted.matching.school[i]]?.name ?? '');
  const answers = students.flatMap(({ id, answers: asked }, i) =>
    ranking(i)
      .slice(0, asked ? SURVEY_LENGTH : 0)
      .map((school, at) => [id, schools[school].name, at + 1]),
  );

  const files = {
    'students.csv': csvOf(
      ['student', 'lat', 'lon', 'low_income', 'score', 'lottery', 'assigned'],
      students.map(({ id, lat, lon, poor, score }, i) => [id, lat, lon, poor, score, i + 1, schoolOf(i)]),
    ),
    'schools.csv': csvOf(
      ['school', 'seats', 'paid_seats', 'lat', 'lon', 'results', 'boarding'],
      schools.map(({ name, seats, paid, lat, lon, results, boarding }) => [
        name,
        seats,
        paid,
        lat,
        lon,
        results,
        boarding,
      ]),
    ),
    'choices.csv': csvOf(['student', 'school', 'rank', 'fee'], choices),
    ...(surveyed > 0 && { 'survey.csv': csvOf(['student', 'school', 'rank'], answers) }),
  };
  const model = 'Tastes and fees';
  const study = {
    title: 'A city with paid seats (synthetic)',
    synthetic: true,
    data: Object.fromEntries(Object.keys(files).map((file) => [file.replace('.csv', ''), file])),
    rules,
    models: [
      {
        name: model,
        estimator: 'paid-seats',
        student: Object.keys(tastes),
        fee: ['1', 'low_income'],
        spread: PAID_CITY_SPREAD,
        ...(outsideOption && { outsideOption }),
      },
    ],
    groups: { 'Low income': 'low_income == 1', Others: 'not (low_income == 1)' },
    scenarios: [
      {
        name: 'No paid seats',
        model,
        draws: 40,
        rules: { mechanism: 'deferred-acceptance', paidSeats: null, bands: null, listLimit: null },
      },
    ],
  };
  return { files, study, equilibrium: { ...solved, admitted }, families };
}
