import type { Setting } from '../../admission/admit';
import { listsOf } from '../../admission/clearing/prepare-round';
import { hasCutoffs, mechanismOf } from '../../admission/mechanisms/registry';
import { spellOutGroups, type Rules } from '../../admission/rules-spec';
import { longestRow } from '../../market/market';
import type { Warning } from '../../text/errors';
import { msg, phrase, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import { cohortsOf, type Cohort } from './cohorts';
import { cutoffTable, resampleCutoffs, type Cutoff } from './cutoffs';
import { groupsOf, type Group } from './groups';
import { priorityTypes } from './priority-types';
import type { Programmes } from './programmes';
import type { AdmissionChances, ChancePanel } from './result';
import { Standing, tooManyPairs } from './standing';

const MOST_POSITIONS = 6;

function chanceOf({ values, least, most }: Cutoff, own: number): number {
  if (own >= most || own + 1 <= least) return Number(own < most);
  let sum = 0;
  for (let b = 0; b < values.length; b++) sum += Math.max(0, Math.min(1, values[b] - own));
  return sum / values.length;
}

/** Mean chances over the students who could apply, whether or not they did. `rows` are from `resampleCutoffs`. */
export function heatMapOf(
  standing: Standing,
  cohorts: Cohort[],
  rows: Float64Array,
  groups: Group[],
  { names, of }: Programmes,
): AdmissionChances {
  const { pairs, rank, classOf, everywhere, market } = standing;
  const table = cutoffTable(standing, cohorts, rows);
  const longest = Math.max(1, Math.min(standing.limit, longestRow(listsOf(market)), MOST_POSITIONS));
  // Where the position changes nothing, one column says it all.
  const matters = of.some((_, school) => standing.handicap(school, longest - 1) > 0);
  const positions = [...Array(matters ? longest : 1).keys()];
  const panel = (name: Text, kind: ChancePanel['kind']): ChancePanel => {
    return { name, kind, schools: names.map(() => ({ students: 0, chances: positions.map(() => 0) })) };
  };
  const types = priorityTypes(standing);
  const byGroup = groups.map(({ name }, g) => panel(name, g === 0 ? 'all' : 'group'));
  const byType = types.names.map((name) => panel(name, 'priority'));

  cohorts.forEach(({ students }, cohort) => {
    const known = new Map<string, number[]>();
    for (const student of students) {
      const own = byGroup.filter((_, g) => groups[g].members[student]);
      for (let pair = pairs.offsets[student]; pair < pairs.offsets[student + 1]; pair++) {
        if (!standing.eligible(pair)) continue;
        const school = pairs.schools[pair];
        const key = `${school} ${classOf[pair]} ${rank[pair]}`;
        const cutoff = table(cohort, classOf[pair], school);
        if (!known.has(key))
          known.set(
            key,
            positions.map((k) => chanceOf(cutoff, rank[pair] + standing.handicap(school, k))),
          );
        const chances = everywhere.guaranteed?.[student] === school ? positions.map(() => 1) : known.get(key)!;
        for (const { schools } of own.concat(byType[types.typeOf(pair)] ?? [])) {
          const cell = schools[of[school]];
          cell.students++;
          for (const k of positions) cell.chances[k] += chances[k];
        }
      }
    }
  });
  const panels = [...byGroup, ...byType];
  for (const cell of panels.flatMap(({ schools }) => schools)) {
    cell.chances = cell.chances.map((sum) => Number((sum / (cell.students || 1)).toFixed(4)));
  }
  return { resamples: table(0, 0, cohorts[0].schools[0]).values.length, schools: names, panels };
}

/** The heat map that the rules ask for, with no model. Where there can be none, a warning says why and the replay stands. */
export function admissionHeatMap(
  { market, groups, seed }: Setting,
  rules: Rules,
  progress?: Progress,
): { admissionChances?: AdmissionChances; warnings: Warning[] } {
  if (!rules.resamples) return { warnings: [] };
  const refused = (message: Text): { warnings: Warning[] } => ({ warnings: [{ code: 'no-chances', message }] });
  if (!hasCutoffs(rules)) {
    return refused(msg('behaviour.noSingleCutoff', { label: mechanismOf(rules).label }));
  }
  const excess = tooManyPairs(market);
  if (excess) return refused(phrase`${excess.cause} ${excess.remedy}`);
  const standing = new Standing(market, spellOutGroups(rules, groups));
  const cohorts = cohortsOf(market);
  const resampling = { seed, replicate: 0, from: 0, to: rules.resamples };
  const rows = resampleCutoffs(standing, cohorts, listsOf(market), resampling, progress);
  const { ids } = market.schools;
  const programmes = { names: ids, of: Int32Array.from(ids.keys()) };
  const admissionChances = heatMapOf(standing, cohorts, rows, groupsOf(market, groups), programmes);
  return { admissionChances, warnings: standing.warnings };
}
