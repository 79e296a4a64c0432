import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { choice, named, type Field, type Fields } from '../../settings/fields';
import { msg, type Text } from '../../text/message';
import type { SpecForm } from '../analysis';
import { firstModel, type Plan } from '../plan';
import { MOST_YEARS_AHEAD, type ForecastSpec } from './spec';

const USUAL_YEARS = 5;

const yearsAfter = (year: number, count: number): number[] => Array.from({ length: count }, (_, k) => year + k + 1);

function fileField(
  draft: Partial<ForecastSpec>,
  key: 'cohorts' | 'housing' | 'history',
  label: Text,
  hint: Text,
): Field {
  const none = key === 'cohorts' ? undefined : msg('forecast.none');
  return {
    type: 'file',
    key,
    label,
    hint,
    none,
    value: draft[key]?.file,
    set: (file) => ({ [key]: file && { file } }),
  };
}

function fields(draft: Partial<ForecastSpec>, { models, scenarios }: Plan): Fields {
  const { year = 0, years = [], seats, housing } = draft;
  return [
    {
      type: 'row',
      fields: [
        choice('model', msg('forecast.model'), named(models.map(({ name }) => name))),
        choice(
          'scenario',
          msg('forecast.under'),
          named(scenarios.map(({ name }) => name)),
          msg('forecast.todaysRules'),
        ),
      ],
    },
    {
      type: 'row',
      fields: [
        {
          type: 'whole',
          key: 'year',
          label: msg('forecast.yearProjectsData'),
          set: (next) => ({ year: next, years: yearsAfter(next ?? 0, years.length || USUAL_YEARS), seats: undefined }),
        },
        {
          type: 'whole',
          key: 'ahead',
          label: msg('forecast.yearsAhead'),
          least: 1,
          most: MOST_YEARS_AHEAD,
          value: years.length > 0 ? Math.max(...years) - year : undefined,
          set: (count = 0) => ({ years: yearsAfter(year, Math.min(count, MOST_YEARS_AHEAD)) }),
        },
      ],
    },
    fileField(draft, 'cohorts', msg('forecast.cohorts'), msg('forecast.columnsYearThen')),
    {
      type: 'whole',
      key: 'age',
      label: msg('forecast.yearsFromBirth'),
      none: msg('forecast.none'),
      hint: msg('forecast.leaveEmptyWhere'),
      least: 0,
      most: 20,
    },
    fileField(draft, 'history', msg('forecast.pastFirstChoices'), msg('forecast.columnsSchoolYear')),
    fileField(draft, 'housing', msg('forecast.plannedHousing'), msg('forecast.columnsYearHomes')),
    housing && {
      type: 'number',
      key: 'pupilsPerHome',
      label: msg('forecast.applicantsYearFrom'),
      none: msg('forecast.fromFile'),
      least: 0,
      step: 0.01,
    },
    {
      type: 'row',
      fields: [
        {
          ...choice('seatsYear', msg('forecast.searchWhereAdd'), named(years.map(String)), msg('forecast.noSearch')),
          value: seats && String(seats.year),
          set: (chosen?: string) => ({ seats: chosen ? { add: 30, ...seats, year: Number(chosen) } : undefined }),
        },
        seats && {
          type: 'whole',
          key: 'add',
          label: msg('forecast.seatsAdd'),
          least: 1,
          value: seats.add,
          set: (add) => ({ seats: { ...seats, add } }),
        },
      ],
    },
    seats && {
      type: 'schools',
      key: 'schools',
      label: msg('forecast.schoolsCouldGrow'),
      value: seats.schools,
      set: (schools) => ({ seats: { ...seats, schools } }),
    },
    { type: 'whole', key: 'draws', label: msg('forecast.draws'), usual: DEFAULT_DRAWS, least: 1 },
  ];
}

export const FORECAST_FORM: SpecForm<Partial<ForecastSpec>> = {
  title: msg('forecast.forecast'),
  action: msg('forecast.forecastYearsAhead'),
  help: msg('forecast.howManyPlaces'),
  available: (study) => firstModel(study) !== undefined,
  start: (study) => ({
    model: firstModel(study),
    year: study.year,
    years: study.year ? yearsAfter(study.year, USUAL_YEARS) : undefined,
  }),
  fields,
};
