import { applicationTo, countPlaced, lotteryOf } from '../../admission/clearing/order';
import { hasQueue } from '../../admission/mechanisms/registry';
import { atOwnSchool } from '../../admission/rules/formulas';
import type { Played } from '../../behaviour/play';
import type { Regime } from '../../behaviour/regime';
import { UNPLACED } from '../../market/market';
import { levelMeasures } from '../measures/registry';
import type { CutoffKind } from '../scenario-result';
import { meansBySchool } from './intake';
import type { Lenses } from './lenses';
import type { Figures } from './totals';

/** Each school is described by the first few groups and attributes only, since a country has thousands of schools. */
export const GROUPS_BY_SCHOOL = 4;
export const PEERS_BY_SCHOOL = 2;
const ROUNDING = 1e-12;

/** What a regime's cutoffs are measured in. */
export function cutoffKind({ rules, market, unselective }: Regime, modelled: boolean): CutoffKind {
  if (hasQueue(rules)) return rules.orderBy ? 'priority' : 'lottery';
  if (unselective && !unselective.includes(0)) return 'lottery';
  if (rules.priorities?.length) return rules.priorities.some(({ criteria }) => criteria) ? 'criterion' : 'priority';
  if (modelled) return 'priority';
  return market.priorities ? (market.priorities.fromOrder ? 'order' : 'priority') : 'lottery';
}

function cutoffs({ admitted, regime }: Played, kind: CutoffKind): Float64Array {
  const { round, listed, assessment } = admitted;
  const { ruleOf, measures } = assessment.sheet;
  const numbers = kind === 'lottery' ? (round.ownLottery ?? round.lottery) : undefined;
  const top = numbers?.reduce((a, b) => Math.max(a, b), 1) ?? 1;
  return Float64Array.from(listed.lastAdmitted, (student, school) => {
    const at = student < 0 ? -1 : applicationTo(round.lists, student, school);
    if (at < 0) return NaN;
    if (kind === 'lottery') return lotteryOf(round, student, at) / top;
    if (regime.unselective?.[school]) return NaN;
    if (round.order) return round.order[student];
    if (regime.rules.priorities?.[ruleOf[school]]?.criteria) return measures[ruleOf[school]][0].values[at];
    return ruleOf[school] < 0 && regime.market.priorities?.fromOrder && kind !== 'priority'
      ? -round.priority[at]
      : round.priority[at];
  });
}

/** Schools get the fee that they set and what paid seats bring. What some students are spared is someone else's cost. */
function fees({ admitted, regime }: Played, { fee, groups }: Lenses): Figures {
  const { school, fee: extra } = admitted.matching;
  if (fee === undefined && !extra) return {};
  const { view, adjustments, origin } = regime;
  const under = (own: typeof adjustments): Float64Array | undefined =>
    fee === undefined ? undefined : atOwnSchool({ ...view, adjustments: own }, school, fee);
  const general = adjustments.filter(({ students }) => !students);
  const listed = under(general);
  const paid = general.length < adjustments.length ? under(adjustments) : listed;
  const bySchool = new Float64Array(regime.like.length);
  let spared = 0;
  for (let student = 0; student < school.length; student++) {
    if (school[student] === UNPLACED || !groups[0].members[origin[student]]) continue;
    bySchool[school[student]] += (listed?.[student] || 0) + (extra?.[student] ?? 0);
    if (listed && paid) spared += listed[student] - paid[student] || 0;
  }
  return {
    'school.revenue': bySchool,
    revenue: Float64Array.of(bySchool.reduce((a, b) => a + b, 0)),
    spared: Float64Array.of(spared),
  };
}

function meanOver(students: Int32Array, values: Float64Array): number {
  let [sum, count] = [0, 0];
  for (const student of students) {
    if (Number.isNaN(values[student])) continue;
    sum += values[student];
    count++;
  }
  return sum / count;
}

/** How one regime turns out, by group and by school. Names that start with `school.` have one value a school. */
export function levelsOf(played: Played, lenses: Lenses, modelled: boolean): Figures {
  const { groups, peers, types } = lenses;
  const { regime, absent, admitted } = played;
  const { origin, like } = regime;
  const { school } = admitted.matching;
  const byGroup = (figure: (group: number) => number): Float64Array =>
    Float64Array.from(groups, (_, group) => figure(group));
  const figures: Figures = fees(played, lenses);
  const members = groups.map((group) => {
    const own = new Int32Array(origin.length);
    let count = 0;
    for (let student = 0; student < origin.length; student++)
      if (group.members[origin[student]] && !absent?.[student]) own[count++] = student;
    return own.subarray(0, count);
  });
  figures.applicants = byGroup((group) => members[group].length);
  const at = members.map((own) =>
    countPlaced(
      own.map((student) => school[student]),
      like.length,
    ),
  );
  const total = (group: number, weight: (school: number) => number): number =>
    at[group].reduce((sum, count, s) => (count > 0 ? sum + count * weight(s) : sum), 0);
  for (const { name, ofStudents, ofIntake } of levelMeasures()) {
    const values = ofStudents?.(played, lenses);
    if (values) figures[name] = byGroup((group) => meanOver(members[group], values));
    else if (ofIntake) figures[name] = byGroup((group) => ofIntake({ group: at[group], all: at[0] }));
  }
  types?.names.forEach((_, type) => {
    figures[`enrolment ${type}`] = byGroup(
      (group) => total(group, (s) => Number(types.partOf[like[s]] === type)) / members[group].length,
    );
  });
  peers.forEach(({ values }, k) => {
    const { mean, sd } = meansBySchool(played, values);
    figures[`peers ${k}`] = byGroup(
      (group) => total(group, (s) => mean[s] || 0) / total(group, (s) => Number(!Number.isNaN(mean[s]))),
    );
    if (k < PEERS_BY_SCHOOL) Object.assign(figures, { [`school.mean ${k}`]: mean, [`school.sd ${k}`]: sd });
  });
  figures['school.intake'] = Float64Array.from(at[0]);
  figures['school.seats'] = Float64Array.from(admitted.round.seats);
  figures['school.full'] = Float64Array.from(admitted.listed.lastAdmitted, (last) => Number(last >= 0));
  figures['school.cutoff'] = cutoffs(played, cutoffKind(regime, modelled));
  at.slice(1, GROUPS_BY_SCHOOL + 1).forEach(
    (counts, k) => (figures[`school.share ${k}`] = Float64Array.from(counts, (count, s) => count / at[0][s])),
  );
  return figures;
}

/** Both regimes' figures and their difference. A school that is new has nothing today, and so no intake or revenue. */
export function pairedLevels(today: Figures, after: Figures): Figures {
  const figures: Figures = {};
  for (const name of Object.keys({ ...today, ...after })) {
    const blank = /intake|revenue|spared|full/.test(name) ? 0 : NaN;
    const length = name.startsWith('school.') ? after['school.intake'].length : (after[name] ?? today[name]).length;
    const [before, now] = [today[name], after[name]].map((own) =>
      new Float64Array(length).map((_, at) => own?.[at] ?? blank),
    );
    Object.assign(figures, {
      [`${name} today`]: before,
      [`${name} scenario`]: now,
      // The same figure summed in another order differs by rounding, which must not pass for a rise or a fall.
      [`${name} change`]: now.map((value, at) =>
        Math.abs(value - before[at]) < ROUNDING * Math.abs(value) ? 0 : value - before[at],
      ),
    });
  }
  return figures;
}
