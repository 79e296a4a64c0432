import type { GroupOutcome } from '../contract/scenario-result';
import type { AppealDraw, UtilitySource } from '../estimation/estimator';
import { UNPLACED } from '../market/market';
import { intervalOf, type Interval } from '../numerics/summary';

/** Where one group goes in one placement: its share at each type of school, and its schoolmates' mean attributes. */
export interface Sorting {
  enrolment: number[];
  peers: number[];
}

type Described = Pick<UtilitySource, 'schoolTypes' | 'peerAttributes' | 'counted'>;

/** Returns a function that describes a placement group by group, if the model says what to describe it by. */
export function sortingOf(
  { schoolTypes, peerAttributes = [], counted }: Described,
  groups: Uint8Array[],
  schools: number,
): ((placement: Int32Array) => Sorting[]) | undefined {
  if (!schoolTypes && peerAttributes.length === 0) return undefined;
  const sizes = groups.map((members) => members.reduce((sum, member) => sum + member, 0));
  return (placement) => {
    const schoolMeans = peerAttributes.map(({ values }) => {
      const [sums, counts] = [new Float64Array(schools), new Float64Array(schools)];
      for (let student = 0; student < placement.length; student++) {
        if (placement[student] === UNPLACED || counted?.[student] === 0 || Number.isNaN(values[student])) continue;
        sums[placement[student]] += values[student];
        counts[placement[student]]++;
      }
      return sums.map((sum, school) => sum / counts[school]);
    });
    return groups.map((members, group) => {
      const at = new Float64Array(schools);
      for (let student = 0; student < placement.length; student++) {
        if (members[student] && placement[student] !== UNPLACED) at[placement[student]]++;
      }
      const total = (weight: (school: number) => number): number =>
        at.reduce((sum, count, school) => (count > 0 ? sum + count * weight(school) : sum), 0);
      return {
        enrolment: (schoolTypes?.levels ?? []).map(
          (_, level) => total((d) => Number(schoolTypes?.levelOf[d] === level)) / sizes[group],
        ),
        peers: schoolMeans.map((means) => total((d) => means[d] || 0) / total((d) => Number(!Number.isNaN(means[d])))),
      };
    });
  };
}

/** One group's draws as intervals. A mean that some draw lacks, because none of the group was placed, is left out. */
export function summariseSorting(
  { schoolTypes, peerAttributes }: Described,
  today: Sorting[],
  scenario: Sorting[],
): Pick<GroupOutcome, 'enrolment' | 'peers'> {
  const both = (key: keyof Sorting, k: number): Record<'today' | 'scenario', Interval> => ({
    today: intervalOf(today.map((draw) => draw[key][k])),
    scenario: intervalOf(scenario.map((draw) => draw[key][k])),
  });
  return {
    enrolment: schoolTypes?.levels.map((level, k) => ({ level, ...both('enrolment', k) })),
    peers: peerAttributes
      ?.map(({ attribute }, k) => ({ attribute, ...both('peers', k) }))
      .filter((one) => Number.isFinite(one.today.mean + one.scenario.mean)),
  };
}

export function summariseAppeal(draws: AppealDraw[][]): GroupOutcome['appeal'] {
  if (!draws[0]?.length) return undefined;
  return draws[0].map(({ level, attributes }, k) => {
    const over = (pick: (draw: AppealDraw) => number): Interval => intervalOf(draws.map((draw) => pick(draw[k])));
    return {
      level,
      favourite: over(({ favourite }) => favourite),
      gap: over(({ gap }) => gap),
      attributes: attributes.map(({ attribute, matched }, a) => ({
        attribute,
        removed: over((draw) => draw.attributes[a].removed),
        ...(matched !== undefined && { matched: over((draw) => draw.attributes[a].matched ?? NaN) }),
      })),
    };
  });
}
