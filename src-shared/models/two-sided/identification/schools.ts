import type { Market } from '../../../market/market';
import { quoteList } from '../../../text/errors';
import { decimal } from '../../../text/format';
import { msg, type Text } from '../../../text/message';
import type { CheckFinding } from '../../common/identification-result';
import { labelOf, type Design } from '../design';
import { independentColumns } from '../independent-columns';
import type { Side } from '../side';
import { informs, type Pairs, type Structure } from '../structure';
import { findingsOf } from './findings';

/** A level with fewer students than this for each of its coefficients is better pooled. */
const STUDENTS_A_COEFFICIENT = 5;
/** A miscount of this many seats is common. */
const FEW_SEATS = 2;

/** The parameters that can be traded against added constants, which are numbered from `size`, with no change in utility. */
function tradedWith(side: Side, size: number, constants: Int32Array, pairs: Pairs): number[] {
  const total = Math.max(size, ...constants.map((at) => at + 1));
  const products = side.withConstants(constants).crossProducts(total, pairs);
  const present = [...Array(total).keys()].filter((k) => products[k * total + k] > 0);
  const traded = new Set<number>();
  independentColumns(products, total, present, (_, partners) => partners.forEach((k) => traded.add(k)));
  return [...traded].filter((k) => k < size);
}

/** A full school shows its cutoff, and only bounds its threshold (He, Sinha and Sun, Proposition 3.6). */
export function vacancyFindings(market: Market, design: Design, schoolTerms: number): CheckFinding[] {
  const { sound, weak, fails } = findingsOf('vacancies');
  const { structure, first, parameters } = design;
  const { screens, full, threshold, enrolled, levelOf, levels } = structure;
  if (!screens.includes(1)) {
    if (schoolTerms === 0) return [sound(msg('twoSided.noSchoolCould'))];
    const remedy = msg('twoSided.checkSeatsSelects');
    return [fails(msg('twoSided.noSchoolCouldTurned'), remedy)];
  }
  const spare = (school: number): number => market.schools.seats![school] - enrolled[school].length;
  const unpinned = (isFull: (school: number) => boolean): Text[] => {
    let next = first.scale;
    const cutoffs = levelOf.map((_, school) => (screens[school] && isFull(school) ? next++ : -1));
    const traded = tradedWith(design.school, first.scale, cutoffs, informs(structure, 'school'));
    return traded.map((k) => labelOf(parameters[k]));
  };
  const lost = unpinned((school) => spare(school) <= 0);
  if (lost.length > 0) {
    return [fails(msg('twoSided.noSchoolSpare', { lost: quoteList(lost) }), msg('twoSided.poolTheseSchoolsSome'))];
  }
  const shaky = threshold ? unpinned((school) => spare(school) <= FEW_SEATS) : [];
  if (shaky.length > 0) {
    const message = msg('twoSided.onlySchoolsSpare', { fewSeats: FEW_SEATS, shaky: quoteList(shaky) });
    return [weak(message, msg('twoSided.checkTheyReally'))];
  }
  const selecting = new Set(levelOf.filter((_, school) => market.schools.selects[school]));
  const silent = [...selecting].filter((level) => !screens.some((yes, school) => yes && levelOf[school] === level));
  if (schoolTerms > 0 && silent.length > 0) {
    const message = msg('twoSided.everybodyCouldGet', { silent: quoteList(silent.map((level) => levels![level])) });
    return [weak(message, msg('twoSided.poolSchoolsFilled'))];
  }
  const others = screens.filter(Boolean).length - full.length;
  const counted = msg('twoSided.selectingSchoolSchools', {
    count: decimal(full.length),
    threshold: threshold ? msg('twoSided.hadVacancies', { others }) : '',
  });
  return [sound(msg('twoSided.noSchoolTerm', { counted }))];
}

/** How many students in the market each school is open to. */
function openTo({ sets, outsider, levelOf }: Structure): Int32Array {
  const [members, counts] = [new Int32Array(sets.offsets.length), new Int32Array(levelOf.length)];
  outsider.forEach((outside, student) => (members[sets.setOf[student]] += 1 - outside));
  members.forEach((count, set) => {
    for (let at = sets.offsets[set]; at < sets.offsets[set + 1]; at++) counts[sets.schools[at]] += count;
  });
  return counts;
}

/** Schools that nobody or everybody reaches push their constants without limit, so that only the prior holds them. */
export function reachFindings(market: Market, design: Design): CheckFinding[] {
  const { sound, weak, fails } = findingsOf('reach');
  const { structure, student, first, parameters } = design;
  const { assigned, outsider, enrolled, shut, levels, levelOf } = structure;
  const [open, residents] = [openTo(structure), enrolled.map((all) => all.filter((i) => !outsider[i]).length)];
  const { columns } = student.features[0];
  /** The schools with a constant that is shared only with others of the same kind. */
  const alone = (isKind: (school: number) => boolean): string[] => {
    const has = (column: (typeof columns)[number], d: number): boolean =>
      !shut[d] && open[d] > 0 && column.parameter[d] >= 0 && column.school[d] !== 0;
    const held = new Set(columns.flatMap((c) => [...c.parameter].filter((_, d) => has(c, d) && !isKind(d))));
    return market.schools.ids.filter((_, d) => columns.some((c) => has(c, d) && !held.has(c.parameter[d])));
  };
  const findings: CheckFinding[] = [];
  for (const [who, schools] of [
    [msg('twoSided.nobody'), alone((d) => residents[d] === 0)],
    [msg('twoSided.everybodyWhoCould'), alone((d) => residents[d] === open[d])],
  ] as const) {
    if (schools.length === 0) continue;
    const message = msg('twoSided.enrolledConstantNo', { who, schools: quoteList(schools) });
    findings.push(fails(message, msg('twoSided.poolTheseSchoolsOthersTake')));
  }
  const everywhere = new Int32Array(levelOf.length).fill(first.school);
  if (
    assigned.every((school, i) => school >= 0 || outsider[i]) &&
    tradedWith(student, first.school, everywhere, informs(structure, 'student')).length > 0
  ) {
    findings.push(fails(msg('twoSided.everyStudentEnrolled'), msg('twoSided.addStudentsWho')));
  }
  const thin = (levels ?? []).filter((_, level) => {
    const students = residents.reduce((sum, count, d) => sum + (levelOf[d] === level ? count : 0), 0);
    const coefficients = parameters.slice(0, first.cutoff).filter(({ byLevel }) => byLevel === level).length;
    return students < STUDENTS_A_COEFFICIENT * coefficients;
  });
  if (thin.length > 0) {
    const message = msg('twoSided.fewStudentsReach', {
      thin: quoteList(thin),
      studentsACoefficient: STUDENTS_A_COEFFICIENT,
    });
    findings.push(weak(message, msg('twoSided.poolTheseSchoolsOthersUse')));
  }
  return findings.length > 0 ? findings : [sound(msg('twoSided.noCoefficientRests'))];
}
