import { profileOf } from '@shared/market/profile';
import { adviseOnMethods } from '@shared/models/advice';
import { paidSeats } from '@shared/models/paid-seats';
import { Chances } from '@shared/models/paid-seats/chances';
import { settingOf } from '@shared/models/paid-seats/setting';
import { expect, test } from 'vitest';
import { importedPaidCity } from '../../../support/paid-city';
import { codesOf, marketFrom, problemOf } from '../../../support/studies';

const { market, rules, model } = importedPaidCity({ students: 300, schools: 6 });
const input = (changes) => ({ market, rules, model, seed: 1, ...changes });
const withPaid = (changes) => ({ rules: { ...rules, paidSeats: { ...rules.paidSeats, ...changes } } });
const withModel = (changes) => ({ model: { ...model, ...changes } });
const scores = market.students.attributes.find(({ name }) => name === 'score').values;
const manySchools = marketFrom({
  choices: `student,school,rank,fee\n${Array.from({ length: 61 }, (_, k) => `${k},S${k},1,yes`).join('\n')}`,
});

/** Priorities for applicants only, as most files have them. */
function applicantsOnly(valueOf) {
  const { offsets, schools } = market.lists;
  const rows = market.students.ids.map((_, i) => [...schools.subarray(offsets[i], offsets[i + 1])].sort());
  const values = Float64Array.from(rows.flatMap((row, student) => row.map((school) => valueOf(student, school))));
  const priorities = { offsets, schools: Int32Array.from(rows.flat()), values, fromOrder: false };
  return { market: { ...market, priorities }, rules: { ...rules, priorities: null } };
}

test.each([
  ['no rules', { rules: undefined }, 'missing-rules', 'Rules step'],
  ['no paid seats', { rules: { mechanism: 'top-trading-cycles' } }, 'no-paid-seats', '"strategic"'],
  ['no pay option', { market: { ...market, offers: undefined } }, 'missing-data', 'the role "fee"'],
  ['ticks with no fee', withPaid({ fees: undefined, feeStep: undefined }), 'missing-data', '"fees"'],
  ['a later option', withPaid({ payAfter: 2 }), 'unmodelled-rule', '"truth-telling"'],
  ['a lottery alone', { rules: { ...rules, priorities: null } }, 'no-cutoffs', '"strategic"'],
  ['unknown priorities', applicantsOnly((i, school) => scores[i] + school), 'missing-data', 'every school'],
  ['too many schools', { market: manySchools }, 'too-many-lists', 'segments'],
  [
    'no survey',
    { market: { ...market, survey: undefined }, ...withModel({ survey: 'favourites' }) },
    'missing-data',
    '"survey" table',
  ],
  ['a fee term about the school', withModel({ fee: ['results'] }), 'bad-formula', 'student attributes'],
  ['collinear fee terms', withModel({ fee: ['1', 'low_income', '1 - low_income'] }), 'not-identified', 'Remove'],
  ['a taste that never varies', withModel({ student: ['distance', 'score'] }), 'not-identified', 'score * school'],
  ['past cutoffs on another scale', withModel({ pastCutoffs: ['results'] }), 'bad-value', "this year's priorities"],
])('%s is explained before the run', (_, changes, code, remedy) => {
  expect(problemOf(() => paidSeats.check(input(changes)))).toMatchObject({
    code,
    remedy: expect.stringContaining(remedy),
  });
});

test("applicants' priorities are enough when they are one score", () => {
  const { game } = settingOf(input(applicantsOnly((student) => scores[student])));
  expect(game.scores.values).toEqual(settingOf(input()).game.scores.values);
});

test('past years give the centre and the spread of beliefs', () => {
  const today = settingOf(input()).cutoffs;
  const year = (name, shift) => ({
    kind: 'number',
    name,
    values: today.normal.map((cutoff) => (Number.isFinite(cutoff) ? cutoff + shift : NaN)),
  });
  const attributes = [...market.schools.attributes, year('a', -2), year('b', 2), year('c', 6), year('paid', -7)];
  const past = (changes) =>
    settingOf(
      input({
        market: { ...market, schools: { ...market.schools, attributes } },
        ...withModel({ spread: undefined, pastCutoffs: ['a', 'b', 'c'], ...changes }),
      }),
    );
  const setting = past();
  expect(setting.basis).toEqual({ centre: 'past-years', spread: expect.closeTo(4, 9), spreadFrom: 'past-years' });
  expect(codesOf(setting)).toEqual([]);
  const [[basic, paid], [later]] = setting.game.beliefs.at;
  expect([basic[0] - today.normal[0], paid[0] - today.at[0][1][0]]).toEqual([
    expect.closeTo(2, 9),
    expect.closeTo(2, 9),
  ]);
  expect([later[0], basic[5], later[5]]).toEqual([Infinity, -Infinity, -Infinity]);
  expect(past({ pastPaidCutoffs: ['paid'] }).game.beliefs.at[0][1][0]).toBeCloseTo(today.normal[0] - 7, 9);
});

test('the method is recommended where seats are sold, and only there', () => {
  const best = (given) => adviseOnMethods(profileOf(market), given)[1].estimator;
  expect(best(rules)).toBe('paid-seats');
  expect(best({ ...rules, mechanism: 'deferred-acceptance' })).not.toBe('paid-seats');
});

test('leftover seats go in proportion, among the students of a year, and an empty list is left out', () => {
  const students = Array.from({ length: 24 }, (_, i) => `${i},${i < 12 ? 2013 : 2014},${100 - i}`);
  const choices = students.slice(0, -1).map((_, i) => `${i},${i < 12 ? 'A' : 'D'},1,${i === 2 ? 'yes' : 'no'}`);
  const years = marketFrom({
    students: `student,segment,score\n${students.join('\n')}`,
    schools: 'school,segment,seats,paid_seats\nA,2013,2,1\nB,2013,9,0\nC,2013,3,0\nD,2014,2,0\nE,2014,5,0',
    choices: `student,school,rank,fee\n${choices.join('\n')}`,
  });
  const setting = settingOf(input({ market: years }));
  const chances = new Chances(setting.game);
  const leftoverOf = (student) => {
    chances.load(student);
    return [...chances.leftover.subarray(0, chances.size + 1)].map((chance) => Number(chance.toFixed(9)));
  };
  expect(leftoverOf(5)).toEqual([0, 0.75, 0.25, 0]);
  // Nine applicants are left for five seats, so having no seat needs a utility.
  expect(leftoverOf(20)).toEqual([0, 0.555555556, 0.444444444]);
  expect([setting.game.outside, setting.absent[23], codesOf(setting)]).toEqual([true, 1, ['empty-lists']]);
});
