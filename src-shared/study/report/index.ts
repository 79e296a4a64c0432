import { choicesChart } from '../../analyses/replay/describe/replay';
import { schoolTable } from '../../analyses/replay/describe/schools';
import { paragraph, warningBlocks, type Block } from '../../document/blocks';
import { staleness, type Edition, type Report, type Section, type Sources } from '../../document/printed';
import { HIDDEN, Privacy } from '../../document/privacy';
import { scrub } from '../../document/scrub';
import { dataSections } from '../../market/describe/data';
import { plural } from '../../text/format';
import { warningsOf, type Findings } from '../findings';
import { assumptions, methods, omissions } from './methods';
import { policyComparison, policyDetails } from './policies';
import { preferences, summary, todaysRound } from './results';
import { DEFAULT_THRESHOLD, type SectionName, type TemplateName } from './spec';
import { record } from './study-record';
import { SECTION_TITLES, sectionsOf, TEMPLATES } from './templates';

export type { Edition, Report, Section };

/** How much a brief has room for. */
interface Allowance {
  charts: number;
  findingsEach: number;
  assumptions: boolean;
  warnings: number;
}

const ALL = Infinity;
/** A little flatter than in the window, so that the first chart usually fits under the summary. */
const BRIEF_CHART_SCALE = 0.85;

/** From the fullest to the leanest. Warnings are the last to be cut. */
export const ALLOWANCES: Allowance[] = [
  { charts: 3, findingsEach: ALL, assumptions: true, warnings: ALL },
  { charts: 2, findingsEach: ALL, assumptions: true, warnings: ALL },
  { charts: 2, findingsEach: 3, assumptions: true, warnings: ALL },
  { charts: 1, findingsEach: 3, assumptions: true, warnings: ALL },
  { charts: 1, findingsEach: 3, assumptions: false, warnings: ALL },
  { charts: 0, findingsEach: 3, assumptions: true, warnings: ALL },
  { charts: 0, findingsEach: 3, assumptions: false, warnings: ALL },
  ...[ALL, 6, 3, 0].map((warnings) => ({ charts: 0, findingsEach: 1, assumptions: false, warnings })),
];

function warnings(sources: Sources, most = ALL): Block[] {
  const all = warningsOf(sources);
  if (all.length === 0) return [paragraph('Seatwise raised no warnings.')];
  const rest = `No room here for ${plural(all.length - most, 'warning')}. Read the policy report before relying on these results.`;
  return warningBlocks([...all.slice(0, most), ...(all.length > most ? [{ message: rest }] : [])]);
}

function briefCharts(sources: Sources, most: number): Block[] {
  const blocks = policyComparison(sources);
  const all = blocks.filter((block) => block.type === 'chart');
  // The winners without the losers would tell half the story, so they come together or give way to the net gain.
  const halves = all.filter(({ title }) => /^Who (gains|loses)/.test(title));
  const charts = (halves.length <= most ? all : all.filter((chart) => !halves.includes(chart)))
    .slice(0, most)
    .map((chart) => ({ ...chart, height: Math.round(BRIEF_CHART_SCALE * chart.height) }));
  return charts.length > 0 ? [...staleness(...sources.scenarios), ...charts] : [];
}

function write(name: SectionName, sources: Sources, room?: Allowance): Section[] {
  const { replay, scenarios, profile, privacy } = sources;
  if (name === 'preferences') return preferences(sources);
  const writers: Record<typeof name, () => Block[]> = {
    summary: () => [
      ...summary(sources, room?.findingsEach),
      ...(room?.charts && replay && scenarios.length === 0 ? [choicesChart(replay.result, privacy)] : []),
    ],
    policies: () =>
      room ? briefCharts(sources, room.charts) : [...policyComparison(sources), ...policyDetails(sources)],
    round: () => todaysRound(sources),
    assumptions: () =>
      room?.assumptions === false
        ? [paragraph('These results rest on assumptions, which the policy report sets out.')]
        : assumptions(sources),
    warnings: () => warnings(sources, room?.warnings),
    omissions: () => omissions(sources),
    methods: () => methods(sources),
    // How the data was prepared is told with what was left out.
    data: () => Object.values(dataSections({ ...profile, preparation: [] }, privacy)).flat(),
    record: () => record(sources),
    schools: () => (replay ? [...staleness(replay), ...schoolTable(replay.result, privacy)] : []),
  };
  return [{ title: SECTION_TITLES[name], blocks: writers[name]() }];
}

function scrubbed(block: Block, sources: Sources): Block {
  if (block.type === 'details') return { ...block, blocks: block.blocks.map((one) => scrubbed(one, sources)) };
  return block.type === 'notice'
    ? { ...block, text: scrub(block.text, sources.privacy, sources.profile.students) }
    : block;
}

/** The analyst's words are marked as theirs. They follow the findings of the summary, and open any other section. */
function withCommentary(name: SectionName, sections: Section[], text = ''): Section[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) return sections;
  const own = lines.map((line, at) => paragraph(at === 0 ? `Analyst's comment: ${line}` : line, 'comment'));
  const [first = { title: SECTION_TITLES[name], blocks: [] }, ...others] = sections;
  return [{ ...first, blocks: name === 'summary' ? [...first.blocks, ...own] : [...own, ...first.blocks] }, ...others];
}

/** Only a brief is held to an `allowance`. */
export function buildReport(
  findings: Findings,
  edition: Edition,
  template: TemplateName = 'full',
  allowance = ALLOWANCES[0],
): Report {
  const { title, report: spec } = findings.study;
  const privacy = new Privacy(spec?.threshold ?? DEFAULT_THRESHOLD);
  const sources: Sources = { ...findings, edition, template, privacy };
  const names = sectionsOf(spec, template);
  const room = template === 'brief' ? allowance : undefined;
  return {
    title: title || 'School admissions analysis',
    subtitle: [
      `${TEMPLATES[template].label}, ${edition.date}`,
      findings.study.synthetic && 'Synthetic data',
      !privacy.small(1) && 'Confidential: small counts are not hidden',
    ]
      .filter(Boolean)
      .join('. '),
    paper: spec?.paper,
    logo: spec?.logo,
    contentsAfter: room ? undefined : Number(names[0] === 'summary'),
    hiddenNote: `${HIDDEN} Hidden: it rests on fewer than ${privacy.threshold} pupils, or would give such a figure away.`,
    sections: names
      .flatMap((name) => withCommentary(name, write(name, sources, room), spec?.commentary?.[name]))
      .filter(({ blocks }) => blocks.length > 0)
      .map((section) => ({ ...section, blocks: section.blocks.map((block) => scrubbed(block, sources)) })),
  };
}
