import type { Allowance, Part } from '../../analyses/analysis';
import { paragraph, warningBlocks, type Block } from '../../document/blocks';
import type { Edition, Report, Section } from '../../document/printed';
import type { SectionName, TemplateName } from '../../document/report-spec';
import { SECTION_TITLES, sectionsOf, TEMPLATES } from '../../document/templates';
import { dataSections } from '../../market/describe/data';
import { decimal } from '../../text/format';
import { joined, msg, phrase } from '../../text/message';
import { SYNTHETIC_NOTICE } from '../../text/notices';
import { byAnalysis, warningsOf, type Findings } from '../findings';
import { omissions, sharedMethods, withoutResult } from './methods';
import type { Sources } from './sources';
import { record } from './study-record';

const ALL = Infinity;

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
  if (all.length === 0) return [paragraph(msg('report.seatwiseRaisedNo'))];
  const rest = msg('report.noRoomHere', { warnings: decimal(all.length - most) });
  return warningBlocks([...all.slice(0, most), ...(all.length > most ? [{ message: rest }] : [])]);
}

function summary(sources: Sources, findings: Block[]): Block[] {
  const [unrun, count] = [withoutResult(sources), warningsOf(sources).length];
  const cautions = msg('report.readTheseResults', {
    count: count > 1 ? msg('report.warningWarnings', { warnings: decimal(count) }) : msg('report.warning'),
  });
  return [
    ...(sources.study.synthetic ? [{ type: 'notice', tone: 'info', text: SYNTHETIC_NOTICE } as const] : []),
    ...(findings.length > 0 ? findings : [paragraph(msg('report.nothingBeenRun'))]),
    ...(unrun ? [paragraph(unrun)] : []),
    ...(count > 0 ? [paragraph(cautions, 'muted')] : []),
  ];
}

/** What the report itself makes of a section, given the analyses' blocks for it. */
const WRITERS: Partial<Record<SectionName, (sources: Sources, blocks: Block[]) => Block[]>> = {
  summary,
  assumptions({ room }, blocks) {
    if (room?.assumptions === false) return [paragraph(msg('report.theseResultsRest'))];
    const items = blocks.flatMap((block) => (block.type === 'list' ? block.items : []));
    return items.length > 0 ? [{ type: 'list', items }] : [];
  },
  warnings: (sources) => warnings(sources, sources.room?.warnings),
  omissions,
  // Two results may rest on one method.
  methods: (sources, blocks) => [
    ...new Map(blocks.map((block) => [JSON.stringify(block), block])).values(),
    ...sharedMethods(sources),
  ],
  // How the data was prepared is told with what was left out.
  data: ({ profile }) => Object.values(dataSections({ ...profile, preparation: [] })).flat(),
  record,
};

function write(name: SectionName, sources: Sources, parts: Part[]): Section[] {
  const own = parts
    .filter(({ section }) => section === name)
    .sort((a, b) => Number(!!a.background) - Number(!!b.background));
  const shared = own.flatMap(({ title, blocks }) => (title ? [] : blocks));
  const blocks = WRITERS[name]?.(sources, shared) ?? shared;
  return [
    { title: SECTION_TITLES[name], blocks },
    ...own.flatMap(({ title, blocks }) => (title ? { title, blocks } : [])),
  ].filter((section) => section.blocks.length > 0);
}

/** The analyst's words are marked as theirs. They follow the findings of the summary, and open any other section. */
function withCommentary(name: SectionName, sections: Section[], text = ''): Section[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) return sections;
  const own = lines.map((line, at) => paragraph(at === 0 ? msg('report.analystsComment', { line }) : line, 'comment'));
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
  const { privacy } = findings;
  const names = sectionsOf(spec, template);
  const room = template === 'brief' ? allowance : undefined;
  const analyses = byAnalysis(findings);
  const sources: Sources = {
    ...findings,
    edition,
    template,
    room,
    answered: analyses.some(([{ answers }]) => answers),
  };
  const parts = analyses.flatMap(([{ report }, found]) => report(found, sources));
  return {
    title: title || msg('report.schoolAdmissionsAnalysis'),
    subtitle: joined(
      [
        phrase`${TEMPLATES[template].label}, ${edition.date}`,
        findings.study.synthetic && msg('report.syntheticData'),
        privacy.threshold === 0 && msg('report.confidentialSmallCounts'),
      ],
      '. ',
    ),
    paper: spec?.paper,
    logo: spec?.logo,
    contentsAfter: room ? undefined : Number(names[0] === 'summary'),
    language: spec?.language ?? 'en',
    privacy,
    sections: names.flatMap((name) => withCommentary(name, write(name, sources, parts), spec?.commentary?.[name])),
  };
}
