import { blurred, isFew } from '../../document/blur';
import { pupils, restingOn } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { listed, msg, type Text } from '../../text/message';
import { countRange } from '../years/counts';
import type { ForecastResult, SchoolForecast, YearForecast } from './result';

/** A shortage is called likely from this chance on, and possible from the next. */
export const LIKELY_SHORT = 0.5;
const POSSIBLE = 0.05;
const NAMED = 3;

export const yearList = (years: number[]): Text => listed(years.map(String));

export function applicantsFinding({ years, applicants, year }: ForecastResult): Text {
  const last = years.at(-1)!;
  return msg('forecast.applicantsGoFrom', {
    applicants: pupils(applicants),
    year,
    countRange: countRange(last.applicants),
    year2: last.year,
    seats: decimal(last.seats),
  });
}

function whenShort({ years }: ForecastResult): Text {
  const short = years.filter(({ chanceShort }) => chanceShort >= LIKELY_SHORT).map(({ year }) => year);
  if (short.length === years.length) return msg('forecast.thereLikelyMore');
  if (short.length > 0) return msg('forecast.thereLikelyMoreApplicants', { yearList: yearList(short) });
  const closest = years.reduce((a, b) => (b.chanceShort > a.chanceShort ? b : a));
  return closest.chanceShort >= POSSIBLE
    ? msg('forecast.seatsLikelyEnough', { chanceShort: percent(closest.chanceShort, 0), year: closest.year })
    : msg('forecast.thereEnoughSeats');
}

/** The year in which most are left with no place. */
function worstYear({ years }: ForecastResult): YearForecast {
  return years.reduce((a, b) => (b.unplaced.mean > a.unplaced.mean ? b : a));
}

function whereShort(result: ForecastResult): Text[] {
  const { year, unplaced, areas = [] } = worstYear(result);
  if (unplaced.mean === 0) return [msg('forecast.nobodyLeftWithout')];
  const worst = areas
    .filter((one) => one.unplaced.mean > 0 && !isFew(one.unplaced.mean))
    .sort((a, b) => blurred(b.unplaced.mean) - blurred(a.unplaced.mean));
  const areaNames = listed(worst.slice(0, NAMED).map(({ area, unplaced: own }) => restingOn(own.mean, area)));
  return [
    msg('forecast.numberLeftWithout', { year, countRange: countRange(unplaced) }),
    ...(worst.length > 0 ? [msg('forecast.areasMostUnplaced', { year, areaNames })] : []),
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
    ? [msg('forecast.firstChoicesLikely', { year, count: decimal(crowded.length), names: listed(names) })]
    : [];
}

function seatsFinding({ seats, years }: ForecastResult): Text[] {
  if (!seats?.schools.length) return [];
  const without = years.find(({ year }) => year === seats.year)!;
  const added = decimal(seats.schools.reduce((sum, one) => sum + one.seats, 0));
  const [before, after] = [without, seats].map(({ unplaced }) => countRange(unplaced));
  return [msg('forecast.moreSeatsWhere', { added, year: seats.year, before, after })];
}

/** When and where places run short, most important first. */
export function shortageFindings(result: ForecastResult): Text[] {
  return [whenShort(result), ...whereShort(result), ...seatsFinding(result), ...crowding(result)];
}

export function assumptionsOf({ drift, arrival, scenario, model }: ForecastResult): Text[] {
  const size = percent(drift.size, 0);
  const drifts = {
    history: msg('forecast.schoolsPopularityDrifts', { size, years: decimal(drift.years) }),
    default: msg('forecast.thereNoHistory', { size }),
    stated: msg('forecast.schoolsPopularityTaken', { size }),
  };
  return [
    scenario === undefined
      ? msg('forecast.familiesChooseModel', { model })
      : msg('forecast.familiesChooseModelSeats', { model, scenario }),
    arrival
      ? msg('forecast.eachBirthsBring', {
          rate: decimal(100 * arrival.rate),
          yearList: yearList(arrival.years),
          drift: percent(arrival.drift, 0),
        })
      : msg('forecast.numbersApplicantsCohorts'),
    drifts[drift.from],
    msg('forecast.unplacedIncludeFamilies'),
  ];
}
