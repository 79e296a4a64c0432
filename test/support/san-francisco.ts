import { readFileSync } from 'node:fs';
import { dataPath, readCsv } from './shared-data';

const file = (name) => dataPath('san-francisco', name);

/** The public files, with each list cut to its first three. */
export function sanFranciscoFiles() {
  const cut = readCsv('san-francisco', 'lists.csv').filter(({ rank }) => Number(rank) <= 3);
  return {
    ...Object.fromEntries(['pupils.csv', 'schools.csv', 'areas.csv'].map((name) => [name, readFileSync(file(name))])),
    'lists.csv': [
      'student,school,rank',
      ...cut.map(({ student, school, rank }) => `${student},${school},${rank}`),
    ].join('\n'),
  };
}

/** Three choices today and ten tomorrow, with priority for low-score areas alone and no fallback. */
export function sanFranciscoCase(estimator = 'recommended') {
  const student = ['school', 'distance', 'ctip1 * distance', 'ethnicity * distance'];
  return {
    files: sanFranciscoFiles(),
    study: {
      data: { students: 'pupils.csv', schools: 'schools.csv', choices: 'lists.csv', areas: 'areas.csv' },
      rules: { mechanism: 'deferred-acceptance', listLimit: 3, priorities: [{ criteria: [{ by: 'ctip1' }] }] },
      models: [{ name: 'model', estimator, student }],
      scenarios: [{ name: 'Ten choices', model: 'model', draws: 40, rules: { listLimit: 10 } }],
    },
  };
}

/** What the real lists say: the same study with them whole, and no model. */
export function sanFranciscoTruth() {
  const { files, study } = sanFranciscoCase();
  const scenarios = [{ name: 'Ten choices', draws: 40, rules: { listLimit: 10 } }];
  return {
    files: { ...files, 'lists.csv': readFileSync(file('lists.csv')) },
    study: { ...study, models: [], scenarios },
  };
}

/** The whole lists, with a backtest of a half and a forecast of five years from the district's history. */
export function sanFranciscoYears() {
  const { files, study } = sanFranciscoTruth();
  const years = [2018, 2019, 2020, 2021, 2022];
  return {
    files: { ...files, 'cohorts.csv': ['year,applicants', ...years.map((year) => `${year},4600`)].join('\n') },
    study: {
      ...study,
      rules: { ...study.rules, listLimit: null },
      models: sanFranciscoCase().study.models,
      scenarios: [],
      backtests: [{ name: 'A half', model: 'model', holdOut: 0.5 }],
      forecasts: [
        {
          name: 'Ahead',
          model: 'model',
          year: 2017,
          years,
          cohorts: 'cohorts.csv',
          history: file('first-choices.csv'),
        },
      ],
    },
  };
}
