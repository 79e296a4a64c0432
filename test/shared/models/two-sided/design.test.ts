import { designOf } from '@shared/models/two-sided/design';
import { InputError } from '@shared/text/errors';
import { describe, expect, it } from 'vitest';
import { inputOf, smallTown } from '../../../support/two-sided';

function design(changes = {}, edit = () => {}, market = smallTown(1)) {
  edit(market.tables);
  const input = inputOf(market, changes);
  return designOf(input.market, input.model);
}

function problemOf(...args) {
  try {
    design(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return { code: error.problem.code, message: error.message };
  }
  return undefined;
}

const names = ({ parameters }, side) =>
  parameters.filter((one) => one.side === side).map(({ term, level }) => `${term}@${level ?? ''}`);
const addSex = ({ students }) => students.forEach((student) => (student.sex = student.female ? 'girl' : 'boy'));

describe('parameters', () => {
  it('has a set a level, none on the side of schools that cannot select, and a cutoff for each full school', () => {
    const town = design();
    expect(names(town, 'student')).toEqual(['1@public', '1@private', 'distance@public', 'distance@private']);
    expect(names(town, 'school')).toEqual(['1@private', 'score@private', 'test@private']);
    expect(names(town, 'scale')).toEqual(['sd@private']);
    expect(names(town, 'cutoff')).toEqual(['cutoff@Tight', 'cutoff@Girls']);
    expect(town.warnings).toEqual([]);
  });

  it('drops no school, and takes a number as a type', () => {
    expect(names(design({ by: undefined, scales: [], student: ['school', 'distance'] }), 'student')).toEqual([
      'school@Open', 'school@Roomy', 'school@Tight', 'school@Girls', 'distance@',
    ]); // prettier-ignore
    const numbered = design({ by: 'paid', scales: [1] }, ({ schools }) =>
      schools.forEach((one, d) => (one.paid = Math.sign(d))),
    );
    expect(names(numbered, 'scale')).toEqual(['sd@1']);
  });

  it("drops a text attribute's first level, or the reference, only beside a constant", () => {
    const pooled = { by: undefined, scales: [] };
    expect(names(design({ ...pooled, student: ['sex'] }, addSex), 'student')).toEqual(['sex@boy', 'sex@girl']);
    expect(names(design({ ...pooled, student: ['sex', '1'] }, addSex), 'student')).toEqual(['sex@girl', '1@']);
    expect(names(design({ ...pooled, student: ['sex', '1'], reference: 'girl' }, addSex), 'student')).toEqual([
      'sex@boy',
      '1@',
    ]);
  });

  it('gives each term the value that its formula has', () => {
    const market = smallTown(1);
    const student = ['sex * type * score', 'distance * sex', 'score * seats * 2', 'log(distance + seats)'];
    const { parameters, student: side } = design({ by: undefined, scales: [], student }, addSex, market);
    const values = Float64Array.from(parameters, (_, k) => Math.sin(k + 1));
    const of = (term, level) =>
      values[parameters.findIndex((one) => one.term === student[term] && one.level === level)];
    const means = new Float64Array(4);
    for (const i of [2, 3]) {
      const { sex, score, female } = market.tables.students[i];
      side.means(side.loadings(values), i, means);
      market.tables.schools.slice(0, female ? 4 : 3).forEach(({ type, seats }, d) => {
        const { distance } = market.tables.pairs[4 * i + d];
        const expected =
          of(0, `${sex}:${type}`) * score +
          of(1, sex) * distance +
          of(2) * score * seats * 2 +
          of(3) * Math.log(distance + seats);
        expect(means[d]).toBeCloseTo(expected, 9);
      });
    }
  });

  it("needs no families' attributes of an outsider", () => {
    const blank =
      (away) =>
      ({ students, pairs }) =>
        pairs.forEach((pair, at) => students[at >> 2].away === away && (pair.distance = NaN));
    expect(problemOf({}, blank(1))).toBeUndefined();
    expect(problemOf({}, blank(0))?.code).toBe('missing-value');
  });
});

describe('bad input', () => {
  it.each([
    ['an enrolment at a closed school', {}, ({ students }) => (students[0].assigned = 'Girls'), 'closed-school', /"S0".*"Girls".*girls_only and not female/],
    ['an enrolment outside the pairs table', {}, ({ students, pairs }) => ((students[0].assigned = 'Open'), pairs.shift()), 'closed-school', /"S0".*"Open"/],
    ['a level with no students', {}, ({ students }) => students.forEach((s) => s.assigned === 'Open' && (s.assigned = '')), 'empty-level', /"public"/],
    ['a constant with no threshold', { threshold: false }, undefined, 'not-identified', /"1".*"threshold" is false/],
    ['collinear terms', { student: ['1', 'score', 'distance', '2 * score + 1'] }, undefined, 'not-identified', /"1", "score" and "2 \* score \+ 1" are collinear.*not-identified/],
    ['a constant beside school constants', { student: ['1', 'school'] }, undefined, 'not-identified', /"1" and "school"/],
    ['a term that is always 0', { school: ['score * 0'] }, undefined, 'not-identified', /always 0/],
    ['a misspelt scale', { scales: ['privat'] }, undefined, 'bad-model', /Did you mean "private"/],
    ['scales with no levels', { by: undefined }, undefined, 'bad-model', /Set "by"/],
    ['levels of a student attribute', { by: 'score' }, undefined, 'bad-model', /does not describe schools/],
    ['a rule that is not yes or no', { closed: 'distance' }, undefined, 'bad-formula', /yes or no/],
  ])('names %s', (_, changes, edit, code, message) => {
    expect(problemOf(changes, edit)).toEqual({ code, message: expect.stringMatching(message) });
  }); // prettier-ignore
});

describe('warnings', () => {
  it('counts a school over capacity as full', () => {
    const { structure, warnings } = design({}, ({ schools }) => (schools[2].seats -= 3));
    expect(structure.full).toEqual([2, 3]);
    expect(warnings).toEqual([{ code: 'over-capacity', message: expect.stringContaining('"Tight"') }]);
  });
});
