import { formulaInWords, inWords } from '../../market/describe/term-words';
import { Evaluator } from '../../market/formula/evaluate';
import { factorsOf, parseFormula } from '../../market/formula/parse';
import { selectStudents } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { dot } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { mean, ratioInterval } from '../../numerics/summary';
import { joined, phrase, type Text } from '../../text/message';
import { inEnglish } from '../../text/printer';
import { levelInWords } from '../common/labels';
import type { ModelInput } from '../estimator';
import type { TermSummary } from '../result';
import type { PaidSeatsState, Preferences } from './preferences';
import { ALL_STUDENTS, type GroupWillingness } from './result';

type GroupedMarket = Pick<ModelInput, 'market' | 'groups'>;

interface Group {
  group: Text;
  members: number[];
}

/** Everyone, the study's groups, and any others into which the terms of the fee divide the students. */
function groupsOf({ market, groups: named = {} }: GroupedMarket, { allFeeColumns }: Preferences): Group[] {
  const everyone = [...market.students.ids.keys()];
  const own = Object.entries(named).map(([group, formula]) => {
    const member = selectStudents(market, formula);
    return { group, members: everyone.filter((student) => member[student]) };
  });
  const groups = allFeeColumns.flatMap(({ term, level, values }): Group[] => {
    const name = formulaInWords(term);
    const where = (label: Text, test: (value: number) => boolean): Group => ({
      group: phrase`${name}: ${label}`,
      members: everyone.filter((student) => test(values[student])),
    });
    if (level !== undefined) return [where(levelInWords(level), Boolean)];
    if (values.every((value) => value === 0 || value === 1)) return [where('yes', Boolean), where('no', (x) => !x)];
    const middle = values.toSorted()[(values.length - 1) >> 1];
    return [where('upper half', (x) => x > middle), where('lower half', (x) => x <= middle)];
  });
  const first = [{ group: ALL_STUDENTS, members: everyone }, ...own];
  const taken = new Set(first.map(({ members }) => members.join()));
  return [...first, ...groups.filter(({ members }) => !taken.has(members.join()))].filter(
    ({ members }) => members.length > 0,
  );
}

/** Something about a school, with each student's weight on each parameter that values it. */
interface Feature {
  feature: Text;
  level?: string;
  step: number;
  binary: boolean;
  parts: { parameter: number; weights: Float64Array }[];
}

/** Terms that differ only in whom they are about, such as `results` and `low_income * results`, make one feature. */
function featuresOf(market: Market, { design }: Preferences, terms: TermSummary[]): Feature[] {
  const features = new Map<string, Feature>();
  const simplestFirst = [...design.terms.keys()].sort(
    (a, b) => factorsOf(parseFormula(terms[a].term)).length - factorsOf(parseFormula(terms[b].term)).length,
  );
  for (const t of simplestFirst) {
    const { formula, levels, level: levelOf } = design.terms[t];
    const evaluator = new Evaluator(market, formula);
    const factors = factorsOf(parseFormula(formula)).map((tree) => ({ tree, ...evaluator.evaluate(tree) }));
    const [who, what] = [true, false].map((own) =>
      factors.filter(({ values }) => (values.varies === 'student') === own),
    );
    const [byStudent, bySchool] = [who, what].map((some) => some.some((factor) => factor.levels));
    if (byStudent && bySchool) continue;
    const feature = joined(
      what.map(({ tree }) => inWords(tree, what.length > 1)),
      ' × ',
    );
    const weight = (student: number): number =>
      who.reduce(
        (product, { values, levels: own }) =>
          own || !('values' in values) ? product : product * values.values[student],
        1,
      );
    const { binary, spread = 1 } = terms[t];
    for (const parameter of design.parametersOfTerm(t)) {
      const { level } = design.parameters[parameter];
      const weights = Float64Array.from(market.students.ids, (_, student) =>
        byStudent && levels?.[levelOf(student)[0]] !== level ? 0 : weight(student),
      );
      const key = JSON.stringify([feature, bySchool && level]);
      const step =
        binary || bySchool || inEnglish(feature).toLowerCase() === 'distance' ? 1 : Number(spread.toPrecision(1));
      if (!features.has(key))
        features.set(key, { feature, level: bySchool ? level : undefined, step, binary, parts: [] });
      features.get(key)?.parts.push({ parameter, weights });
    }
  }
  return [...features.values()];
}

/** Each group's mean taste for a feature over its mean cost of the fee, with Fieller's interval. */
export function willingnessToPay(
  input: GroupedMarket,
  preferences: Preferences,
  { parameters, estimated, covariance }: PaidSeatsState,
  terms: TermSummary[],
  lost: number[],
): GroupWillingness[] {
  const features = featuresOf(input.market, preferences, terms);
  const fee = preferences.fee.map(({ values }, k) => ({ parameter: preferences.feeStart + k, weights: values }));
  const estimates = Float64Array.from(estimated, (parameter) => parameters[parameter]);
  return groupsOf(input, preferences).map(({ group, members }) => {
    /** The weight of each estimate in the group's mean, unless that rests on a parameter with no estimate. */
    const combination = (parts: Feature['parts'], factor: number): Float64Array | undefined => {
      const sum = new Float64Array(estimated.length);
      for (const { parameter, weights } of parts) {
        const weight = factor * mean(members.map((student) => weights[student]));
        if (weight !== 0 && lost.includes(parameter)) return undefined;
        if (estimated.includes(parameter)) sum[estimated.indexOf(parameter)] += weight;
      }
      return sum.some(Boolean) ? sum : undefined;
    };
    const cost = combination(fee, -1);
    const valued = features.flatMap(({ parts, ...feature }) => {
      const taste = combination(parts, feature.step);
      if (!taste || !cost) return [];
      const [top, bottom] = [taste, cost].map((one) => ({
        estimate: dot(one, estimates),
        variance: dot(one, times(covariance, one)),
      }));
      const amount = ratioInterval(top, bottom, dot(taste, times(covariance, cost)));
      return amount ? [{ ...feature, amount }] : [];
    });
    return { group, students: members.length, features: valued };
  });
}
