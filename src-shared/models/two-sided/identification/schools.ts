import type { Market } from '../../../market/market';
import { quoteList } from '../../../text/errors';
import { plural } from '../../../text/format';
import { labelOf, type Design } from '../design';
import type { Side } from '../side';
import { informs, type Pairs, type Structure } from '../structure';
import { findingsOf } from './findings';
import { independentColumns } from '../independent-columns';
import type { CheckFinding } from '../../common/identification-result';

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
    if (schoolTerms === 0)
      return [sound('No school could have turned a student away, so enrolment shows choice alone.')];
    const remedy = 'Check the seats and the "selects" column, or remove the school terms, which are left out.';
    return [fails('No school could have turned a student away, so nothing shows what schools value.', remedy)];
  }
  const spare = (school: number): number => market.schools.seats![school] - enrolled[school].length;
  const unpinned = (isFull: (school: number) => boolean): string[] => {
    let next = first.scale;
    const cutoffs = levelOf.map((_, school) => (screens[school] && isFull(school) ? next++ : -1));
    const traded = tradedWith(design.school, first.scale, cutoffs, informs(structure, 'school'));
    return traded.map((k) => labelOf(parameters[k]));
  };
  const lost = unpinned((school) => spare(school) <= 0);
  if (lost.length > 0) {
    return [
      fails(
        `No school with spare seats pins down ${quoteList(lost)}: it cannot be told from the cutoffs of full schools, so its size comes from the prior.`,
        'Pool these schools with some that have vacancies, or remove the term and set "threshold" to false.',
      ),
    ];
  }
  const shaky = threshold ? unpinned((school) => spare(school) <= FEW_SEATS) : [];
  if (shaky.length > 0) {
    const message = `Only schools with ${FEW_SEATS} spare seats or fewer pin down ${quoteList(shaky)}.`;
    return [weak(message, 'Check that they really had vacancies, or pool them with schools that did.')];
  }
  const selecting = new Set(levelOf.filter((_, school) => market.schools.selects[school]));
  const silent = [...selecting].filter((level) => !screens.some((yes, school) => yes && levelOf[school] === level));
  if (schoolTerms > 0 && silent.length > 0) {
    const message = `Everybody could get into ${quoteList(silent.map((level) => levels![level]))}, so nothing shows what schools value there, and it has no school coefficients.`;
    return [weak(message, 'Pool it with schools that filled.')];
  }
  const others = screens.filter(Boolean).length - full.length;
  const counted = `${plural(full.length, 'selecting school')} filled${threshold ? `, and ${others} had vacancies` : ''}`;
  return [sound(`${counted}. No school term is lost in the cutoffs.`)];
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
    ['Nobody', alone((d) => residents[d] === 0)],
    ['Everybody who could', alone((d) => residents[d] === open[d])],
  ] as const) {
    if (schools.length === 0) continue;
    const message = `${who} enrolled at ${quoteList(schools)}, so its constant has no finite estimate: the number shown comes from the prior.`;
    findings.push(fails(message, 'Pool these schools with others, or take them out of the data.'));
  }
  const everywhere = new Int32Array(levelOf.length).fill(first.school);
  if (
    assigned.every((school, i) => school >= 0 || outsider[i]) &&
    tradedWith(student, first.school, everywhere, informs(structure, 'student')).length > 0
  ) {
    findings.push(
      fails(
        'Every student is enrolled, so how much families prefer a school to none has no finite estimate. ' +
          "The level of the families' constants comes from the prior; the differences between them stand.",
        'Add the students who went elsewhere, with no school.',
      ),
    );
  }
  const thin = (levels ?? []).filter((_, level) => {
    const students = residents.reduce((sum, count, d) => sum + (levelOf[d] === level ? count : 0), 0);
    const coefficients = parameters.slice(0, first.cutoff).filter(({ byLevel }) => byLevel === level).length;
    return students < STUDENTS_A_COEFFICIENT * coefficients;
  });
  if (thin.length > 0) {
    const message = `Few students reach ${quoteList(thin)}: under ${STUDENTS_A_COEFFICIENT} for each coefficient there.`;
    findings.push(weak(message, 'Pool these schools with others, or use fewer terms.'));
  }
  return findings.length > 0
    ? findings
    : [sound('No coefficient rests on schools that nobody, or everybody, reaches.')];
}
