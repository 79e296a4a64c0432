import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { choice, named, type Field, type Fields } from '../../settings/fields';
import type { Text } from '../../text/message';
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
  const none = key === 'cohorts' ? undefined : 'None';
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
        choice('model', 'Model', named(models.map(({ name }) => name))),
        choice('scenario', 'Under', named(scenarios.map(({ name }) => name)), "Today's rules"),
      ],
    },
    {
      type: 'row',
      fields: [
        {
          type: 'whole',
          key: 'year',
          label: "Year of this project's data",
          set: (next) => ({ year: next, years: yearsAfter(next ?? 0, years.length || USUAL_YEARS), seats: undefined }),
        },
        {
          type: 'whole',
          key: 'ahead',
          label: 'Years ahead',
          least: 1,
          most: MOST_YEARS_AHEAD,
          value: years.length > 0 ? Math.max(...years) - year : undefined,
          set: (count = 0) => ({ years: yearsAfter(year, Math.min(count, MOST_YEARS_AHEAD)) }),
        },
      ],
    },
    fileField(
      draft,
      'cohorts',
      'Cohorts',
      'Columns: year, then applicants or births, and area if you have it. With births, include those of the pupils in this project.',
    ),
    {
      type: 'whole',
      key: 'age',
      label: 'Years from birth to applying',
      none: 'None',
      hint: 'Leave it empty where each row has the year in which those children apply.',
      least: 0,
      most: 20,
    },
    fileField(
      draft,
      'history',
      'Past first choices',
      'Columns: school, year and firstChoices. They show how much popularity drifts. Earlier rounds in this project count too.',
    ),
    fileField(
      draft,
      'housing',
      'Planned housing',
      'Columns: year, homes and area. For an area with no pupils yet, add lat and lon.',
    ),
    housing && {
      type: 'number',
      key: 'pupilsPerHome',
      label: 'Applicants a year from each new home',
      none: 'From the file',
      least: 0,
      step: 0.01,
    },
    {
      type: 'row',
      fields: [
        {
          ...choice('seatsYear', 'Search for where to add seats in', named(years.map(String)), 'No search'),
          value: seats && String(seats.year),
          set: (chosen?: string) => ({ seats: chosen ? { add: 30, ...seats, year: Number(chosen) } : undefined }),
        },
        seats && {
          type: 'whole',
          key: 'add',
          label: 'Seats to add',
          least: 1,
          value: seats.add,
          set: (add) => ({ seats: { ...seats, add } }),
        },
      ],
    },
    seats && {
      type: 'schools',
      key: 'schools',
      label: 'Schools that could grow',
      value: seats.schools,
      set: (schools) => ({ seats: { ...seats, schools } }),
    },
    { type: 'whole', key: 'draws', label: 'Draws', usual: DEFAULT_DRAWS, least: 1 },
  ];
}

export const FORECAST_FORM: SpecForm<Partial<ForecastSpec>> = {
  title: 'Forecast',
  action: 'Forecast the years ahead',
  help: 'How many places will be needed, and where? It draws each year’s families from your cohorts, lets schools’ popularity drift, and runs the round.',
  available: (study) => firstModel(study) !== undefined,
  start: (study) => ({
    model: firstModel(study),
    year: study.year,
    years: study.year ? yearsAfter(study.year, USUAL_YEARS) : undefined,
  }),
  fields,
};
