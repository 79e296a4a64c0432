import { admissionUnder, type Setting } from '../../admission/admit';
import { honestyRisk, mechanismMethod } from '../../admission/mechanisms/registry';
import { spellOutGroups, type Rules } from '../../admission/rules-spec';
import { admissionChanceBlocks } from '../../behaviour/chances/describe';
import { paragraph, underHeading } from '../../document/blocks';
import type { Market } from '../../market/market';
import { InputError, within } from '../../text/errors';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import { analysis, staleness, type Finding, type Part, type ReportView } from '../analysis';
import type { Plan } from '../plan';
import { officialBlocks } from './describe/official';
import { choicesChart, replayBlocks, replayFinding } from './describe/replay';
import { demandBlocks, fairnessBlocks, schoolTable } from './describe/schools';
import { replay, type Replay } from './replay';
import type { ReplayResult } from './result';

export const REPLAY = { kind: 'replay', name: '' } as const;

const DIFFERENCES_LISTED = 15;

export interface RulesInput extends Omit<Setting, 'market'> {
  rules: Rules;
}

export function rulesInputOf({ rules, groups, seed }: Plan): RulesInput {
  if (rules) return { rules, groups, seed };
  throw new InputError({
    code: 'missing-rules',
    cause: msg('replay.thereNoRules'),
    remedy: msg('replay.chooseMechanism'),
  });
}

const replayRound = (market: Market, { rules, ...setting }: RulesInput, progress: Progress): Replay =>
  replay({ market, ...setting }, rules, progress);

function report(found: Finding<ReplayResult>, { template, room, answered }: ReportView): Part[] {
  const [{ result }, stale] = [found, staleness(found)];
  const most = template === 'annex' ? Infinity : DIFFERENCES_LISTED;
  const official = result.official && officialBlocks(result.official, most);
  const today = [paragraph(replayFinding(result), answered ? undefined : 'lead'), ...stale];
  const assumed = msg('replay.replayTakesLists', { honestyRisk: honestyRisk(result.rules) ?? '' });
  return [
    {
      section: 'summary',
      background: true,
      blocks: answered
        ? underHeading(msg('replay.today'), today)
        : [...today, ...(room?.charts ? [choicesChart(result)] : [])],
    },
    { section: 'assumptions', blocks: [{ type: 'list', items: [assumed] }] },
    { section: 'methods', blocks: [paragraph(mechanismMethod(result.rules.mechanism))] },
    {
      section: 'round',
      blocks: [
        ...stale,
        ...replayBlocks(result),
        ...underHeading(msg('replay.againstOfficialResult'), official ?? []),
        ...underHeading(msg('replay.demandCutoffs'), demandBlocks(result)),
        ...underHeading(msg('replay.admissionChances'), admissionChanceBlocks(result.admissionChances)),
        ...underHeading(msg('replay.fairnessWaste'), fairnessBlocks(result)),
      ],
    },
    { section: 'schools', blocks: [...stale, ...schoolTable(result)] },
  ];
}

export const replayAnalysis = analysis({
  name: 'replay',
  step: 'rules',
  specsIn: ({ rules }) => (rules ? [{ name: REPLAY.name }] : []),
  unlisted: (study) => void rulesInputOf(study),
  inputs: (_, { rules, groups }) => ({
    rules: rules && spellOutGroups(rules, groups),
    groups: rules?.resamples ? groups : undefined,
  }),
  check(market, { rules, groups, seed }) {
    if (rules) within('rules', () => admissionUnder({ market, groups, seed }, rules));
  },
  // A study of placements alone has rules for its scenarios, and no lists to replay.
  pointless: ({ models }, { has }) => !has.choices && models.length > 0,
  follows: (_spec, _earlier, _study, { lists }) => !!lists,
  tasks: { replayRound },
  async run(_, { market, study, run, progress }) {
    const { result, ...detail } = await run(replayRound, market, rulesInputOf(study), { progress, interactive: true });
    return { result, detail };
  },
  title: () => msg('replay.replay'),
  doing: () => msg('replay.replayingRound'),
  publish: ([result]) => ({ replay: result }),
  report: (found, view) => found.flatMap((one) => report(one, view)),
});
