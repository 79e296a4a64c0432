import { admissionUnder, type Setting } from '../../admission/admit';
import { honestyRisk, mechanismMethod } from '../../admission/mechanisms/registry';
import { spellOutGroups, type Rules } from '../../admission/rules-spec';
import { admissionChanceBlocks } from '../../behaviour/chances/describe';
import { paragraph, underHeading } from '../../document/blocks';
import type { Market } from '../../market/market';
import { InputError, within } from '../../text/errors';
import type { Progress } from '../../text/progress';
import { analysis, staleness, type Finding, type Part, type ReportView } from '../analysis';
import type { Plan } from '../plan';
import { officialBlocks } from './describe/official';
import { choicesChart, replayBlocks, replayFinding } from './describe/replay';
import { demandBlocks, fairnessBlocks, schoolTable } from './describe/schools';
import { shownSchools } from './describe/shown-replay';
import { replay, type Replay } from './replay';
import type { ReplayResult } from './result';

export const REPLAY = { kind: 'replay', name: '' } as const;

const DIFFERENCES_LISTED = 15;

export interface RulesInput extends Omit<Setting, 'market'> {
  rules: Rules;
}

export function rulesInputOf({ rules, groups, seed }: Plan): RulesInput {
  if (rules) return { rules, groups, seed };
  throw new InputError({ code: 'missing-rules', cause: 'There are no rules.', remedy: 'Choose a mechanism.' });
}

const replayRound = (market: Market, { rules, ...setting }: RulesInput, progress: Progress): Replay =>
  replay({ market, ...setting }, rules, progress);

function report(found: Finding<ReplayResult>, { privacy, template, room, answered }: ReportView): Part[] {
  const [{ result }, stale] = [found, staleness(found)];
  const listed = template === 'annex' ? Infinity : DIFFERENCES_LISTED;
  const official = result.official && officialBlocks(result.official, listed, privacy, shownSchools(result, privacy));
  const today = [paragraph(replayFinding(result, privacy), answered ? undefined : 'lead'), ...stale];
  const assumed = `The replay takes the lists as submitted, and the rules as the study gives them. ${honestyRisk(result.rules) ?? ''}`;
  return [
    {
      section: 'summary',
      background: true,
      blocks: answered
        ? underHeading('Today', today)
        : [...today, ...(room?.charts ? [choicesChart(result, privacy)] : [])],
    },
    { section: 'assumptions', blocks: [{ type: 'list', items: [assumed.trim()] }] },
    { section: 'methods', blocks: [paragraph(mechanismMethod(result.rules.mechanism))] },
    {
      section: 'round',
      blocks: [
        ...stale,
        ...replayBlocks(result, privacy),
        ...underHeading('Against the official result', official ?? []),
        ...underHeading('Demand and cutoffs', demandBlocks(result, privacy)),
        ...underHeading('Admission chances', admissionChanceBlocks(result.admissionChances, privacy)),
        ...underHeading('Fairness and waste', fairnessBlocks(result, privacy)),
      ],
    },
    { section: 'schools', blocks: [...stale, ...schoolTable(result, privacy)] },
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
  title: () => 'The replay',
  doing: () => 'Replaying the round',
  publish: ([result]) => ({ replay: result }),
  report: (found, view) => found.flatMap((one) => report(one, view)),
});
