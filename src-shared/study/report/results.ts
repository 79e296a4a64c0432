import { dryRunBlocks } from '../../analyses/dry-run/describe';
import { sideBySideBlocks } from '../../analyses/fit/side-by-side';
import { officialBlocks } from '../../analyses/replay/describe/official';
import { replayBlocks, replayFinding } from '../../analyses/replay/describe/replay';
import { demandBlocks, fairnessBlocks } from '../../analyses/replay/describe/schools';
import { shownSchools } from '../../analyses/replay/describe/shown-replay';
import { admissionChanceBlocks } from '../../behaviour/chances/describe';
import { paragraph, type Block } from '../../document/blocks';
import { staleness, underHeading, type Section, type Sources } from '../../document/printed';
import { modelBlocks } from '../../models/common/describe';
import { plural } from '../../text/format';
import { SYNTHETIC_NOTICE } from '../../text/notices';
import { warningsOf } from '../findings';
import { withoutResult } from './methods';
import { policySummary } from './policies';

const DIFFERENCES_LISTED = 15;
/** How many of a sampler's parameters get plots in the annex. */
const ANNEX_TRACES = 4;

export function summary(sources: Sources, findingsEach?: number): Block[] {
  const { study, replay, models, scenarios, privacy } = sources;
  const blocks = policySummary(sources, findingsEach);
  if (replay) {
    const today = [
      paragraph(replayFinding(replay.result, privacy), scenarios.length > 0 ? undefined : 'lead'),
      ...staleness(replay),
    ];
    blocks.push(...(scenarios.length > 0 ? underHeading('Today', today) : today));
  }
  if (scenarios.length === 0)
    blocks.push(
      ...models.flatMap((one) => [paragraph(`Model “${one.result.name}”: ${one.result.verdict}`), ...staleness(one)]),
    );
  if (blocks.length === 0) blocks.push(paragraph('Nothing has been run yet, so this report describes only the data.'));
  const unrun = withoutResult(sources);
  if (unrun) blocks.push(paragraph(unrun));
  const warnings = warningsOf(sources).length;
  if (warnings > 0)
    blocks.push(
      paragraph(
        `Read these results with the ${warnings > 1 ? plural(warnings, 'warning') : 'warning'} listed under Warnings.`,
        'muted',
      ),
    );
  return study.synthetic ? [{ type: 'notice', tone: 'info', text: SYNTHETIC_NOTICE }, ...blocks] : blocks;
}

export function todaysRound({ replay, privacy, template }: Sources): Block[] {
  if (!replay) return [];
  const { result } = replay;
  const official =
    result.official &&
    officialBlocks(
      result.official,
      template === 'annex' ? Infinity : DIFFERENCES_LISTED,
      privacy,
      shownSchools(result, privacy),
    );
  return [
    ...staleness(replay),
    ...replayBlocks(result, privacy),
    ...underHeading('Against the official result', official ?? []),
    ...underHeading('Demand and cutoffs', demandBlocks(result, privacy)),
    ...underHeading('Admission chances', admissionChanceBlocks(result.admissionChances, privacy)),
    ...underHeading('Fairness and waste', fairnessBlocks(result, privacy)),
  ];
}

export function preferences({ models, dryRuns = [], profile, privacy, template }: Sources): Section[] {
  const sideBySide = sideBySideBlocks(models.map(({ result }) => result));
  const traces = template === 'annex' ? ANNEX_TRACES : 1;
  return [
    ...models.map((one) => ({
      title: `Preferences: ${one.result.name}`,
      blocks: [...staleness(one), ...modelBlocks(one.result, profile.attributes, traces, privacy)],
    })),
    ...dryRuns.map((one) => ({
      title: `Dry run: ${one.result.name}`,
      blocks: [...staleness(one), ...dryRunBlocks(one.result, privacy)],
    })),
    ...(sideBySide.length > 0
      ? [{ title: 'Models side by side', blocks: [...staleness(...models), ...sideBySide] }]
      : []),
  ];
}
