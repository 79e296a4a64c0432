import { warningsOf, type Finding, type Findings } from '../contract/findings';
import type { ReplayResult } from '../contract/replay-result';
import { GUIDES } from '../estimation/guides';
import { MECHANISMS } from '../mechanisms/registry';
import { paragraph, table, warningBlocks, type Block } from './blocks';
import { dataBlocks } from './data';
import { decimal, plural } from './format';
import { modelBlocks } from './model';
import { OUT_OF_DATE_NOTICE, SYNTHETIC_NOTICE } from './notices';
import { officialBlocks } from './official';
import { Privacy } from './privacy';
import { replayBlocks, replayFinding } from './replay';
import { describeScenario, scenarioBlocks, scenarioFindings } from './scenario';
import { comparisonBlocks } from './scenario-charts';
import { demandBlocks, fairnessBlocks, schoolTable } from './schools';
import { sideBySideBlocks } from './side-by-side';
import { formulaInWords } from './term-words';

const DIFFERENCES_LISTED = 15;

export interface Edition {
  version: string;
  date: string;
}

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  subtitle: string;
  sections: Section[];
}

function staleness(...findings: Finding<unknown>[]): Block[] {
  return findings.some(({ outOfDate }) => outOfDate) ? warningBlocks([{ message: OUT_OF_DATE_NOTICE }]) : [];
}

function summary(findings: Findings): Block[] {
  const { study, replay, models, scenarios } = findings;
  const blocks: Block[] = study.synthetic ? [{ type: 'notice', tone: 'info', text: SYNTHETIC_NOTICE }] : [];
  if (replay) blocks.push(paragraph(replayFinding(replay.result), 'lead'), ...staleness(replay));
  for (const scenario of scenarios) {
    const { result } = scenario;
    blocks.push(
      { type: 'heading', text: result.name },
      ...staleness(scenario),
      paragraph(describeScenario(result.spec)),
    );
    blocks.push({ type: 'list', items: scenarioFindings(result) }, ...warningBlocks(result.warnings));
  }
  if (scenarios.length === 0) {
    blocks.push(...models.map(({ result }) => paragraph(`Model “${result.name}”: ${result.verdict}`)));
  }
  const unrun = study.models.length + study.scenarios.length - models.length - scenarios.length;
  if (unrun > 0)
    blocks.push(
      paragraph(`Left out, for want of a result: ${plural(unrun, 'model or scenario', 'models or scenarios')}.`),
    );
  const warnings = warningsOf(findings).length;
  if (warnings > 0)
    blocks.push(
      paragraph(`Read these results with the ${plural(warnings, 'warning')} listed under Warnings.`, 'muted'),
    );
  return blocks.length > 0 ? blocks : [paragraph('Nothing has been run yet, so this report describes only the data.')];
}

function todaysRound(result: ReplayResult): Block[] {
  const part = (text: string, blocks: Block[]): Block[] => [{ type: 'heading', text }, ...blocks];
  return [
    ...replayBlocks(result),
    ...(result.official
      ? part('Against the official result', officialBlocks(result.official, DIFFERENCES_LISTED))
      : []),
    ...part('Demand and cutoffs', demandBlocks(result)),
    ...part('Fairness and waste', fairnessBlocks(result)),
  ];
}

function methods({ study, replay, models, scenarios }: Findings): Block[] {
  const used = [replay?.result.rules.mechanism, ...scenarios.map(({ result }) => result.spec.rules?.mechanism)];
  const mechanisms = [...new Set(used)].flatMap((name) => (name ? [MECHANISMS[name]] : []));
  const guides = [...new Set(models.map(({ result }) => GUIDES[result.estimator]))];
  const groups = Object.entries(study.groups).map(([name, formula]) => [name, formulaInWords(formula)]);
  const draws =
    "Each draw runs today's rules and the scenario on the same preferences and the same lottery, so the policy is " +
    'all that separates them. Intervals run from the 2.5th to the 97.5th percentile of the draws. They do not cover ' +
    'errors in the data or in the assumptions.';
  return [
    ...mechanisms.map(({ label, explanation }) => paragraph(`${label}. ${explanation}`)),
    ...guides.map(({ label, method }) => paragraph(`${label}. ${method}`)),
    ...(scenarios.length > 0 ? [paragraph(`Scenarios. ${draws}`)] : []),
    ...(groups.length > 0 ? [table('Groups', ['Group', 'Students for whom'], groups, 2)] : []),
  ];
}

function record({ study, files, profile }: Findings, { version }: Edition): Block[] {
  const rows = files.map(({ name, sha256, size }) => [name, sha256, decimal(size)]);
  return [
    ...dataBlocks(profile),
    table('Input files', ['File', 'SHA-256', 'Bytes'], rows, 2),
    paragraph(`Seatwise ${version}, with seed ${study.seed}. The same study and files give the same numbers.`, 'muted'),
  ];
}

export function buildReport(findings: Findings, edition: Edition): Report {
  const { study, profile, replay, models, scenarios } = findings;
  const privacy = new Privacy(10);
  const compared = scenarios.map(({ result }) => result);
  const sideBySide = sideBySideBlocks(models.map(({ result }) => result));
  const sections: Section[] = [
    { title: 'Summary', blocks: summary(findings) },
    {
      title: 'Policies compared with today',
      blocks: [
        ...staleness(...scenarios),
        ...comparisonBlocks(compared),
        ...scenarios.flatMap((one): Block[] => [
          { type: 'heading', text: one.result.name },
          ...staleness(one),
          ...scenarioBlocks(one.result),
        ]),
      ],
    },
    { title: "Today's admission round", blocks: replay ? [...staleness(replay), ...todaysRound(replay.result)] : [] },
    ...models.map((one) => ({
      title: `Preferences: ${one.result.name}`,
      blocks: [...staleness(one), ...modelBlocks(one.result, profile.attributes, 1, privacy)],
    })),
    { title: 'Models side by side', blocks: sideBySide.length > 0 ? [...staleness(...models), ...sideBySide] : [] },
    { title: 'Warnings', blocks: warningBlocks(warningsOf(findings)) },
    { title: 'Methods', blocks: methods(findings) },
    { title: 'Data', blocks: record(findings, edition) },
    { title: 'Schools', blocks: replay ? [...staleness(replay), ...schoolTable(replay.result)] : [] },
  ];
  return {
    title: study.title ?? 'School admissions analysis',
    subtitle: `Policy report, ${edition.date}`,
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  };
}
