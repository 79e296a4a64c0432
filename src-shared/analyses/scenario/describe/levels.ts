import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortPercent } from '../../../document/charts';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { decimal, digitsFor, percent, signed } from '../../../text/format';
import { cell, type ShownGroups, type ShownLevel } from './shown';
import { formatsOf, groupLabel, inPoints, type Format } from './words';

/** One figure, for each group in turn. */
export interface Line {
  label: string;
  levels: (ShownLevel | undefined)[];
  formats: [level: Format, change: Format];
}

const SHARE: Line['formats'] = [percent, inPoints];

function numberFormats(digits: number): Line['formats'] {
  return [(value) => decimal(value, digits), (value) => signed(value, digits)];
}

function linesIn(name: Measure['table'], groups: ShownGroups): Line[] {
  return MEASURES.all
    .filter((measure) => measure.table === name)
    .map((measure) => ({ label: measure.label, levels: groups.measure(measure), formats: formatsOf(measure) }));
}

export function choiceLines(groups: ShownGroups): Line[] {
  return [
    ...linesIn('choices', groups),
    { label: 'Applicants', levels: groups.applicants(), formats: numberFormats(0) },
  ];
}

export function mixLines(result: ScenarioResult, groups: ShownGroups): Line[] {
  const { peers = [], enrolment = [] } = result.groups[groups.names[0]];
  const enrolled = groups.enrolment();
  return [
    ...linesIn('mix', groups),
    ...peers.map(({ attribute, today }) => ({
      label: `Schoolmates' mean ${attribute}`,
      levels: groups.means((group) => group.peers?.find((one) => one.attribute === attribute)),
      formats: numberFormats(Math.min(3, digitsFor(today.mean, 4))),
    })),
    ...enrolment.map(({ level }, k) => ({
      label: `Enrolled: ${level}`,
      levels: enrolled[k],
      formats: SHARE,
    })),
  ];
}

function linesTable(title: string, names: string[], lines: Line[]): Block[] {
  const rows = lines.flatMap(({ label, levels, formats: [level, change] }) =>
    levels.flatMap((own, at) =>
      own
        ? [[label, groupLabel(names[at]), cell(own.today, level), cell(own.scenario, level), cell(own.change, change)]]
        : [],
    ),
  );
  return rows.length > 0 ? [table(title, ['Figure', 'Group', 'Today', 'After', 'Change'], rows, 2)] : [];
}

export function choiceBlocks(result: ScenarioResult, groups: ShownGroups): Block[] {
  const note =
    `Choices are counted by ${result.unit === 'places' ? 'the submitted list' : 'true preferences, whatever was listed'}. ` +
    'A student is passed over when a school that they prefer took someone whom the rules then in force rank lower. Changes in shares are in percentage points.';
  return [...linesTable('Choices obtained', groups.names, choiceLines(groups)), paragraph(note, 'muted')];
}

export function mixBlocks(result: ScenarioResult, groups: ShownGroups): Block[] {
  const lines = mixLines(result, groups);
  const measured = groups.names.flatMap((name, at) => (lines[0].levels[at] ? { name, ...lines[0].levels[at] } : []));
  const series = [
    { name: 'Today', values: measured.map(({ today }) => today) },
    { name: 'After', values: measured.map(({ scenario }) => scenario) },
  ];
  const axis = 'Share of the group who would have to move for all schools to have the same mix';
  return [
    ...(measured.length > 0
      ? [
          {
            type: 'chart' as const,
            title: 'Segregation',
            ...intervalChart(
              measured.map(({ name }) => name),
              series,
              axis,
              shortPercent,
            ),
          },
        ]
      : []),
    ...linesTable('Who goes where, and with whom', groups.names, lines),
  ];
}
