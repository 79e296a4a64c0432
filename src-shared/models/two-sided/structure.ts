import { seatsOf } from '../../admission/clearing/prepare-round';
import { menusOf } from '../../admission/rules/menus';
import { formulaError } from '../../market/formula/parse';
import { findVariable } from '../../market/formula/scope';
import { compileTerm, selectStudents, type Term } from '../../market/formula/terms';
import { choiceSetOf, UNPLACED, type ChoiceSets, type Market } from '../../market/market';
import { asTyped } from '../../text/cells';
import { didYouMean, InputError, quoteList, type Place } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { MOST_SCHOOLS } from './kernel/limits';
import type { TwoSidedSpec } from './spec';

/** Who could go where, and which schools turned anyone away: all that the model needs besides its terms. */
export interface Structure {
  assigned: Int32Array;
  outsider: Uint8Array;
  /** Students whose admission is taken as given, because they would not be in the data without it. */
  admissionGiven: Uint8Array;
  /** The schools open to each student. An outsider has only their own. Equal sets share a row. */
  sets: ChoiceSets;
  /** All students, with those of one set together. The kernel is several times slower in any other order. */
  bySet: Int32Array;
  /** Where each student's pairs start in an array over all open pairs. */
  pairStart: Int32Array;
  /** For each open pair, the school's position in the student's choice set in the market. */
  marketPosition: Int32Array;
  /** The position of each student's school in their set, or -1. */
  own: Int32Array;
  /** The values of `by`. Without it there is one level, and this is absent. */
  levels?: string[];
  levelOf: Int32Array;
  /** The levels with a shock scale of their own. `scaleOf` counts them from 1, and 0 is the scale fixed at 1. */
  scaled: number[];
  scaleOf: Int32Array;
  /** The students at each school. */
  enrolled: number[][];
  /** Whether the school may have turned students away, and so tells us what it values. */
  screens: Uint8Array;
  /** Selecting schools with no seats and no students, which nobody could enter. */
  shut: Uint8Array;
  /** The selecting schools that are full. Each has a cutoff. */
  full: number[];
  threshold: boolean;
}

const MOST_PAIRS = 30_000_000;

/** More levels than this are single schools, not types to compare. */
const MOST_TYPES = 8;

export function schoolTypesOf({ levels, levelOf }: Structure): { levels: string[]; levelOf: Int32Array } | undefined {
  return levels && levels.length > 1 && levels.length <= MOST_TYPES ? { levels, levelOf } : undefined;
}

export function openSchools({ sets }: Structure, student: number): Int32Array {
  return sets.schools.subarray(sets.offsets[sets.setOf[student]], sets.offsets[sets.setOf[student] + 1]);
}

/** The pairs of one of these students and one of these schools. */
export interface Pairs {
  student(student: number): boolean;
  school(school: number): boolean;
}

/** Which pairs say anything about a side's coefficients. */
export function informs({ screens, outsider, shut }: Structure, side: 'student' | 'school'): Pairs {
  return side === 'school'
    ? { student: () => true, school: (school) => screens[school] === 1 }
    : { student: (student) => !outsider[student], school: (school) => !shut[school] };
}

function fail(code: string, cause: Text, remedy: Text, place?: Place): never {
  throw new InputError({ code, cause, remedy, place });
}

function levelsOf(market: Market, by: string | undefined): Pick<Structure, 'levels' | 'levelOf'> {
  const { ids } = market.schools;
  if (by === undefined) return { levelOf: new Int32Array(ids.length) };
  const variable = findVariable(market, by, { name: by.replace(/^school\./, '').replace(/^`(.*)`$/, '$1') }, 'school');
  const source = variable.values();
  if (source.varies !== 'school') {
    return fail('bad-model', msg('twoSided.whichDoesNot', { by }), msg('twoSided.nameSchoolAttribute'));
  }
  const levels = new Map<string, number>();
  const levelOf = Int32Array.from(source.values, (value, school) => {
    if (Number.isNaN(value)) {
      const { file, column, rows } = variable.sources[0].attribute.origin ?? {};
      const place = { file, column, row: rows?.[school] };
      fail('missing-value', msg('twoSided.schoolNo', { id: ids[school], by }), msg('twoSided.giveEverySchool'), place);
    }
    const name = variable.levels?.[value] ?? String(value);
    if (!levels.has(name)) levels.set(name, levels.size);
    return levels.get(name)!;
  });
  return { levels: [...levels.keys()], levelOf };
}

function scaledLevels({ scales = [], by }: TwoSidedSpec, levels: string[] | undefined): number[] {
  return [...new Set(scales)].map((name) => {
    if (!levels) return fail('bad-model', msg('twoSided.scalesNamesBut', { name }), msg('twoSided.setToo'));
    if (levels.includes(name)) return levels.indexOf(name);
    const remedy = msg('twoSided.levels', { guess: didYouMean(name, levels), levels: quoteList(levels) });
    return fail('bad-model', msg('twoSided.scalesNamesWhich', { name, by }), remedy);
  });
}

type Access = Pick<Structure, 'sets' | 'pairStart' | 'marketPosition' | 'own'>;

function accessOf(market: Market, closed: string[], assigned: Int32Array, outsider: Uint8Array): Access {
  const { students, schools } = market;
  const count = assigned.length;
  const sizes = students.ids.map((_, student) => choiceSetOf(market, student).length);
  const pairs = sizes.reduce((sum, size) => sum + size, 0);
  if (pairs > MOST_PAIRS || sizes.some((size) => size > MOST_SCHOOLS)) {
    const cause = msg('twoSided.marketPairsStudent', { pairs });
    fail('too-large', cause, msg('twoSided.estimateOneRegion'));
  }
  const rules = closed.map((formula) => compileTerm(market, formula));
  const menus = menusOf(market, market.menuRules);
  const [setOf, own, pairStart] = [count, count, count + 1].map((length) => new Int32Array(length));
  const marketPosition = new Int32Array(pairs);
  const known = new Map<string, number>();
  const [offsets, members] = [[0], [] as number[]];

  for (let student = 0; student < count; student++) {
    const choices = choiceSetOf(market, student);
    const verdicts = rules.map((rule) => rule.value(student));
    const menu = menus?.(student);
    const refuse = (why: Text, remedy: Text): never => {
      const { file, column, rows } = students.assignedOrigin ?? {};
      const cause = msg('twoSided.studentEnrolled', {
        id: students.ids[student],
        id2: schools.ids[assigned[student]],
        why,
      });
      return fail('closed-school', cause, msg('twoSided.correctEnrolment', { remedy }), {
        file,
        column,
        row: rows?.[student],
      });
    };
    const open: number[] = [];
    for (let k = 0; k < choices.length; k++) {
      const isOwn = choices[k] === assigned[student];
      if ((outsider[student] || menu?.[k] === 0) && !isOwn) continue;
      let by: Term | undefined;
      for (let r = 0; r < rules.length && !by; r++) {
        const value = rules[r].levels ? -1 : verdicts[r][k];
        if (value === 1) by = rules[r];
        else if (Number.isNaN(value)) throw rules[r].invalid(student, k);
        else if (value !== 0)
          throw formulaError(rules[r].formula, msg('twoSided.notYesNo'), msg('twoSided.writeConditionSuch'));
      }
      if (by && isOwn) refuse(msg('twoSided.whichRuleCloses', { formula: asTyped(by.formula) }), msg('twoSided.rule'));
      if (!by) marketPosition[pairStart[student] + open.push(choices[k]) - 1] = k;
    }
    own[student] = open.indexOf(assigned[student]);
    if (own[student] < 0 && assigned[student] !== UNPLACED) {
      refuse(msg('twoSided.whichNotAmong'), msg('twoSided.theirSegmentRows'));
    }
    pairStart[student + 1] = pairStart[student] + open.length;
    // A character a school is far quicker to make than its digits.
    const key = schools.ids.length <= 0xffff ? String.fromCharCode(...open) : open.join();
    if (!known.has(key)) {
      known.set(key, known.size);
      offsets.push(members.push(...open));
    }
    setOf[student] = known.get(key)!;
  }
  const sets = { setOf, offsets: Int32Array.from(offsets), schools: Int32Array.from(members) };
  return { sets, pairStart, marketPosition, own };
}

export function structureOf(market: Market, model: TwoSidedSpec): Structure {
  const { assigned } = market.students;
  if (!assigned) {
    const remedy = msg('twoSided.addStudentsTable');
    return fail('missing-data', msg('twoSided.twoSidedEstimator'), remedy);
  }
  const seats = seatsOf(market);
  const { selects } = market.schools;
  const threshold = model.threshold ?? true;
  const outsider = model.outsiders ? selectStudents(market, model.outsiders) : new Uint8Array(assigned.length);
  const { levels, levelOf } = levelsOf(market, model.by);
  const scaled = scaledLevels(model, levels);
  const access = accessOf(market, model.closed ?? [], assigned, outsider);

  const enrolled = Array.from(seats, (): number[] => []);
  const attended = new Set<number>();
  assigned.forEach((school, student) => {
    if (school === UNPLACED) return;
    enrolled[school].push(student);
    if (!outsider[student]) attended.add(levelOf[school]);
  });
  if (attended.size === 0) {
    fail('empty-level', msg('twoSided.noStudentMarket'), msg('twoSided.checkAssignedColumn'));
  }
  const empty = levels?.filter((_, level) => !attended.has(level)) ?? [];
  if (empty.length > 0) {
    const cause = msg('twoSided.noStudentMarketEnrolled', { empty: quoteList(empty), by: model.by });
    fail('empty-level', cause, msg('twoSided.poolTheseSchoolsOthersTake'));
  }

  if (model.correctOutsiders && model.sampler === 'gibbs') {
    fail('bad-model', msg('twoSided.gibbsSamplerCannot'), msg('twoSided.useCollapsedSampler'));
  }
  // A cutoff with only such students above it would have no upper bound.
  const hasResident = enrolled.map((students) => students.some((student) => !outsider[student]));
  const admissionGiven = outsider.map((outside, i) =>
    Number(outside && model.correctOutsiders === true && hasResident[assigned[i]] === true),
  );

  const isFull = (school: number): boolean => selects[school] === 1 && enrolled[school].length >= seats[school];
  return {
    ...access,
    bySet: Int32Array.from(assigned.keys()).sort((a, b) => access.sets.setOf[a] - access.sets.setOf[b] || a - b),
    assigned,
    outsider,
    admissionGiven,
    levels,
    levelOf,
    scaled,
    scaleOf: levelOf.map((level) => scaled.indexOf(level) + 1),
    enrolled,
    screens: selects.map((yes, school) => Number(isFull(school) ? enrolled[school].length > 0 : yes && threshold)),
    shut: selects.map((_, school) => Number(isFull(school) && enrolled[school].length === 0)),
    full: [...seats.keys()].filter((school) => isFull(school) && enrolled[school].length > 0),
    threshold,
  };
}
