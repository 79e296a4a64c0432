import { PLAIN_RULES } from '@shared/admission/mechanisms/registry';
import { lotteryRows } from '@shared/admission/rules/lottery-by-id';
import type { PupilFiles } from '@shared/analyses/analysis';
import { runWaiting } from '@shared/analyses/offers/second-round';
import type { Plan } from '@shared/analyses/plan';
import type { RulesInput } from '@shared/analyses/replay';
import { catchmentRows, catchmentWarnings } from '@shared/market/catchments/audit';
import { nearMatches } from '@shared/market/catchments/matches';
import type { Catchments } from '@shared/market/catchments/spec';
import { districtingOf, schoolsAfter, type Districting } from '@shared/market/catchments/tally';
import type { LateChanges } from '@shared/market/late-changes';
import type { Market } from '@shared/market/market';
import { movesUnder } from '@shared/policy/moves';
import { rulesOfScenario } from '@shared/policy/rule-changes/changes';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { ArgsOf } from '@shared/study/api';
import type { CatchmentDraft } from '@shared/study/api/year-api';
import { impossible, type Warning } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { catchmentsGeoJson } from '../import/catchments/export';
import { openCatchments } from '../import/catchments/zones';
import { readLateChanges } from '../import/late-changes';
import { plainCsv } from '../report/csv';

type Zoning = Pick<Plan, 'rules' | 'groups' | 'outcomes'> & { scenario?: ScenarioSpec };

/** The catchments that a scenario starts from, before it redraws any. */
function districting(
  market: Market,
  { rules = PLAIN_RULES, groups, outcomes, scenario = { name: '' } }: Zoning,
): Districting {
  const { catchments } = rulesOfScenario(rules, scenario);
  if (!catchments) throw impossible(msg('jobs.rulesNoCatchments'), msg('jobs.importCatchmentsRules'));
  return districtingOf(market, catchments, groups, outcomes?.boundaries);
}

/** Work on catchments, lotteries and second rounds that makes no saved result. */
export const yearTasks = {
  readCatchments(market: Market, { name, bytes, ...spec }: ArgsOf<'catchments.read'>): CatchmentDraft {
    const file = openCatchments(name, bytes);
    const catchments = file.read({ ...spec, school: spec.school ?? file.likeliest(market) });
    return { fields: file.fields, catchments, near: nearMatches(market, catchments) };
  },
  checkCatchments: (market: Market, catchments: Catchments): Warning[] => catchmentWarnings(market, catchments),
  districting,
  exportCatchments(market: Market, zoning: Zoning): string {
    const all = districting(market, zoning);
    const schoolOf = schoolsAfter(all, zoning.scenario?.redraw);
    if (all.areas.every(({ polygons }) => polygons)) return catchmentsGeoJson(all, schoolOf);
    return plainCsv([
      ['area', 'school'],
      ...all.areas.map(({ area }, at) => [area, all.schools[schoolOf[at]]?.id ?? '']),
    ]);
  },
  /** The tables of pupils that follow from today's rules alone. */
  ruleFiles(market: Market, { rules, seed }: RulesInput): PupilFiles {
    return {
      ...(rules.lotteryNumbers === 'by-id' &&
        (market.lists || rules.lottery !== 'per-school') && { 'lottery.csv': lotteryRows(market, rules, seed) }),
      ...(rules.catchments && { 'catchments.csv': catchmentRows(market, rules.catchments) }),
    };
  },
  movesUnder,
  /** A file that could not be run is refused before it replaces one that could. */
  tryLateChanges(
    market: Market,
    { name, bytes, ...input }: RulesInput & { name: string; bytes: Uint8Array },
  ): LateChanges {
    const changes = readLateChanges(name, bytes);
    runWaiting(market, { ...input, changes });
    return changes;
  },
};
