import { blurred, isFew } from '../../document/blur';
import { pupils, restingOn } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { listed, type Text } from '../../text/message';
import { countRange } from '../years/counts';
import type { ForecastResult, SchoolForecast, YearForecast } from './result';

/** A shortage is called likely from this chance on, and possible from the next. */
export const LIKELY_SHORT = 0.5;
const POSSIBLE = 0.05;
const NAMED = 3;

export const yearList = (years: number[]): Text => listed(years.map(String));

export function applicantsFinding({ years, applicants, year }: ForecastResult): Text {
  const last = years.at(-1)!;
  return `Applicants go from ${pupils(applicants)} in ${year} to ${countRange(last.applicants)} in ${last.year}, for ${decimal(last.seats)} seats.`;
}

function whenShort({ years }: ForecastResult): Text {
  const short = years.filter(({ chanceShort }) => chanceShort >= LIKELY_SHORT).map(({ year }) => year);
  if (short.length === years.length) return 'There are likely to be more applicants than seats in every year.';
  if (short.length > 0) return `There are likely to be more applicants than seats in these years: ${yearList(short)}.`;
  const closest = years.reduce((a, b) => (b.chanceShort > a.chanceShort ? b : a));
  return closest.chanceShort >= POSSIBLE
    ? `Seats are likely to be enough in total, but there is a ${percent(closest.chanceShort, 0)} chance of too few in ${closest.year}.`
    : 'There are enough seats in total in every year.';
}

/** The year in which most are left with no place. */
function worstYear({ years }: ForecastResult): YearForecast {
  return years.reduce((a, b) => (b.unplaced.mean > a.unplaced.mean ? b : a));
}

function whereShort(result: ForecastResult): Text[] {
  const { year, unplaced, areas = [] } = worstYear(result);
  if (unplaced.mean === 0) return ['Nobody is left without a place in any year.'];
  const worst = areas
    .filter((one) => one.unplaced.mean > 0 && !isFew(one.unplaced.mean))
    .sort((a, b) => blurred(b.unplaced.mean) - blurred(a.unplaced.mean));
  const areaNames = listed(worst.slice(0, NAMED).map(({ area, unplaced: own }) => restingOn(own.mean, area)));
  return [
    `The number left without a place is highest in ${year}, at ${countRange(unplaced)}.`,
    ...(worst.length > 0
      ? [
          `The areas with the most unplaced pupils in ${year} are: ${areaNames}.`,
        ]
      : []),
  ];
}

/** The first year in which each school is likely to have more first choices than seats. */
export function shortFrom({ years }: ForecastResult, school: number): number | undefined {
  return years.find(({ schools }) => schools[school].seats > 0 && schools[school].chanceShort >= LIKELY_SHORT)?.year;
}

function crowding({ years }: ForecastResult): Text[] {
  const { year, schools } = years.at(-1)!;
  const excess = ({ firstChoices, seats }: SchoolForecast): number => firstChoices.mean - seats;
  const crowded = schools
    .filter(({ chanceShort, seats }) => seats > 0 && chanceShort >= LIKELY_SHORT)
    .sort((a, b) => excess(b) - excess(a));
  const names = crowded.slice(0, NAMED).map(({ school, name }) => name ?? school);
  return names.length > 0
    ? [
        `In ${year}, first choices are likely to exceed seats at ${decimal(crowded.length)} of the schools, and by most at: ${listed(names)}.`,
      ]
    : [];
}

function seatsFinding({ seats, years }: ForecastResult): Text[] {
  if (!seats?.schools.length) return [];
  const without = years.find(({ year }) => year === seats.year)!;
  const added = decimal(seats.schools.reduce((sum, one) => sum + one.seats, 0));
  const [before, after] = [without, seats].map(({ unplaced }) => countRange(unplaced));
  return [
    `With ${added} more seats where they help most, the number unplaced in ${seats.year} goes from ${before} to ${after}.`,
  ];
}

/** When and where places run short, most important first. */
export function shortageFindings(result: ForecastResult): Text[] {
  return [whenShort(result), ...whereShort(result), ...seatsFinding(result), ...crowding(result)];
}

export function assumptionsOf({ drift, arrival, scenario, model }: ForecastResult): Text[] {
  const size = percent(drift.size, 0);
  const drifts = {
    history: `A school's popularity drifts by about ${size} a year, as learned from ${decimal(drift.years)} years of first choices.`,
    default: `There is no history of first choices, so a school's popularity is taken to drift by the default of ${size} a year.`,
    stated: `A school's popularity is taken to drift by ${size} a year, as the study states.`,
  };
  return [
    scenario === undefined
      ? `Families choose as in the model “${model}”, and seats and rules stay as they are today.`
      : `Families choose as in the model “${model}”, and seats and rules are those of the scenario “${scenario}”.`,
    arrival
      ? `Each 100 births bring ${decimal(100 * arrival.rate)} applicants, as in these years: ${yearList(arrival.years)}. That rate drifts by about ${percent(arrival.drift, 0)} a year.`
      : 'The numbers of applicants in the cohorts are taken as certain, so the intervals do not cover an error in them.',
    drifts[drift.from],
    'The unplaced include families who would go elsewhere rather than take a seat that is left.',
  ];
}
