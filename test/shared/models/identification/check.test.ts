import { allInEnglish } from '@shared/text/printer';
import { checkIdentification } from '@shared/analyses/fit/identification';
import { mixedCity } from '@shared/examples/mixed-city';
import { threeColleges } from '../../../support/three-colleges';
import { describe, expect, it } from 'vitest';
import { confounded } from '../../../support/small-markets';
import { inputOf, smallTown } from '../../../support/two-sided';

const town = () => smallTown(1);
const colleges = () => threeColleges(1, { students: 400 });
const planted = (pull) => () => confounded(1, { students: 400, pull });
const CONTROLLED = { endogenous: 'z', instruments: 't' };

function doubtsOf(make, changes = {}, edit = () => {}) {
  const made = make();
  edit(made.tables);
  const { market, model } = inputOf(made, changes);
  const { grade, findings } = allInEnglish(checkIdentification(market, model));
  const doubts = findings.filter((one) => one.grade !== 'identified');
  return { grade, doubts: doubts.map((one) => `${one.check} ${one.grade}: ${one.message} ${one.remedy}`) };
}

const move = (from, to) => (tables) => tables.students.forEach((s) => s.assigned === from && (s.assigned = to));
const eachPair = (change) => (tables) => tables.pairs.forEach((pair, at) => change(pair, at, tables));
const eachStudent = (change) => (tables) => tables.students.forEach(change);

describe('the identification check', () => {
  it.each([
    ['a small town', town, {}],
    ["the paper's three colleges", colleges, {}],
    ['a city of three types', () => mixedCity(1, 'quick'), {}],
    ['pooled colleges with only a test score', colleges, { by: undefined, scales: [], school: ['m', 'z'] }],
    ['a strong instrument', planted(1), CONTROLLED],
  ])('is silent on %s', (_, make, changes) => {
    expect(doubtsOf(make, changes)).toEqual({ grade: 'identified', doubts: [] });
  });

  it.each([
    ['no shifter for families', town, { student: ['1', 'score'] }, undefined, /^shifters.*families alone.*Add distance/],
    ['no shifter for schools', town, { student: ['1', 'distance', 'score'], school: ['1', 'score'] }, undefined, /^shifters.*schools alone/],
    ['one score for three colleges', colleges, { school: ['m', 'z'] }, undefined, /^shifters.*3 sets.*"m" can serve 1.*Pool these schools/],
    ['a pair attribute that is the same at every college', colleges, { school: ['w', 'z'] }, eachPair((pair, at, { pairs }) => (pair.w = pairs[at - (at % 3)].w)), /^shifters.*"w" can serve 1/],
    ['a shifter that is yes or no', town, { school: ['1', 'female'] }, undefined, /^variation.*"female" takes only 2 values/],
    ['a shifter that is a copy of a shared term', town, { student: ['1', 'distance', 'score'], school: ['1', 'copy'] }, eachStudent((s) => (s.copy = 10 * s.score + 3)), /^variation.*"copy" does not vary/],
    ['a shifter that never varies at one college', colleges, { student: ['y', 'z'] }, eachPair((pair) => pair.school === 'C2' && (pair.y = 4)), /^variation.*"y" does not vary at "C2".*Pool "C2"/],
    ['two colleges on one site', colleges, { student: ['y', 'z'] }, eachPair((pair, at, { pairs }) => pair.school === 'C2' && (pair.y = pairs[at - 1].y)), /^variation.*"y" is the same at "C2" as at "C1"/],
    ['a constant with no vacancy', town, {}, ({ schools, students }) => (schools[1].seats = students.filter((s) => s.assigned === 'Roomy').length), /^vacancies.*schools: constant \(private\).*Pool/],
    ['schools that refuse nobody', town, {}, ({ schools }) => schools.forEach((one) => (one.selects = 'no')), /^vacancies.*No school could have turned/],
    ['a school that nobody reaches', town, { student: ['school', 'distance'] }, move('Roomy', ''), /^reach.*Nobody enrolled at "Roomy"/],
    ['a school that everybody reaches', town, { student: ['school', 'distance'], by: undefined, scales: [] }, eachStudent((s) => s.female && (s.assigned = 'Girls')), /^reach.*Everybody who could enrolled at "Girls"/],
    ['a market that nobody leaves', town, {}, move('', 'Open'), /^reach.*Every student is enrolled/],
    ['an empty level', colleges, {}, move('C2', ''), /^reach.*"C2".*cannot be run.*Pool these schools/],
    ['collinear terms', town, { student: ['distance', '2 * distance'] }, undefined, /^terms.*collinear.*Remove one/],
    ['an instrument that moves nothing', planted(0), CONTROLLED, undefined, /^instruments.*do not clearly move/],
    ['an instrument that is in a term', planted(1), { ...CONTROLLED, school: ['w', 'z', 't'] }, undefined, /^terms.*"t" is also in a term/],
    ['no instrument', planted(1), { endogenous: 'z' }, undefined, /^terms.*fewer instruments/],
  ])('fails %s', (_, make, changes, edit, doubt) => {
    expect(doubtsOf(make, changes, edit)).toEqual({ grade: 'not-identified', doubts: [expect.stringMatching(doubt)] });
  }); // prettier-ignore

  it.each([
    ['a score in four bands', town, { school: ['1', 'band'] }, eachStudent((s) => (s.band = Math.max(-2, Math.min(1, Math.floor(s.score))))), /^variation.*4 values/],
    ['a near copy of a shared term', town, { student: ['1', 'distance', 'score'], school: ['1', 'copy'] }, eachStudent((s, i) => (s.copy = s.score + 0.15 * Math.sin(i))), /^variation.*only 1\.\d% of the variation in "copy"/],
    ['a single spare seat', town, {}, ({ schools, students }) => (schools[1].seats = 1 + students.filter((s) => s.assigned === 'Roomy').length), /^vacancies.*2 spare seats or fewer/],
    ['a college that takes everybody', colleges, {}, ({ schools }) => (schools[0].seats += 50), /^vacancies.*Everybody could get into "C1"/],
    ['a college of a few students', colleges, {}, ({ schools, students }) => students.filter((s) => s.assigned === 'C1').slice((schools[0].seats = 12)).forEach((s) => (s.assigned = '')), /^reach.*Few students reach "C1"/],
    ['a weak instrument', planted(0.17), CONTROLLED, undefined, /^instruments.*are weak/],
  ])('cautions about %s', (_, make, changes, edit, doubt) => {
    expect(doubtsOf(make, changes, edit)).toEqual({ grade: 'weak', doubts: [expect.stringMatching(doubt)] });
  }); // prettier-ignore
});
