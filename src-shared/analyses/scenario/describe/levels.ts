import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortPercent } from '../../../document/charts';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import { measured, type BeforeAndAfter, type GroupOutcome, type ScenarioResult } from '../../../policy/scenario-result';
import { digitsFor } from '../../../text/format';
import { msg, type Text } from '../../../text/message';
import {
  applicantsIn,
  asCount,
  asMean,
  asShare,
  groupNames,
  isYesOrNo,
  levelCells,
  placedIn,
  writingOf,
  type Level,
  type Writing,
} from './shown';
import { groupLabel, numberFormats } from './words';

/** One figure, for each group in turn. */
export interface Line {
  label: Text;
  levels: (Level | undefined)[];
}

function line(
  result: ScenarioResult,
  label: Text,
  figure: (group: GroupOutcome) => BeforeAndAfter | undefined,
  writing: (level: BeforeAndAfter, group: GroupOutcome, name: string) => Writing,
): Line {
  const levels = groupNames(result).map((name) => {
    const group = result.groups[name];
    const level = figure(group);
    if (!level) return undefined;
    // A group that leaves altogether has no share of anything.
    const isGone = !level.change && applicantsIn(group, 'scenario') === 0;
    return levelCells(isGone ? { today: level.today } : level, writing(level, group, name));
  });
  return { label, levels };
}

function linesIn(place: Measure['table'], result: ScenarioResult): Line[] {
  return MEASURES.all
    .filter((measure) => measure.table === place)
    .map((measure) =>
      line(
        result,
        measure.label,
        (group) => measured(group, measure),
        (_level, _group, name) => writingOf(result, name, measure),
      ),
    );
}

export function choiceLines(result: ScenarioResult): Line[] {
  return [
    ...linesIn('choices', result),
    line(result, msg('scenario.applicants'), ({ applicants }) => applicants, asCount),
  ];
}

export function mixLines(result: ScenarioResult): Line[] {
  const { peers = [], enrolment = [] } = result.groups[EVERYONE];
  return [
    ...linesIn('mix', result),
    ...peers.map(({ attribute, today }) =>
      line(
        result,
        msg('scenario.schoolmatesMean', { attribute }),
        (group) => group.peers?.find((one) => one.attribute === attribute),

        (level, group) =>
          isYesOrNo(result, attribute)
            ? asShare(level, (side) => placedIn(group, side))
            : asMean(numberFormats(Math.min(3, digitsFor(today.mean, 4))), (side) => placedIn(group, side)),
      ),
    ),
    ...enrolment.map(({ level: type }, k) =>
      line(
        result,
        msg('scenario.enrolled', { type }),
        (group) => group.enrolment?.[k],
        (level, group) => asShare(level, (side) => applicantsIn(group, side)),
      ),
    ),
  ];
}

function linesTable(title: Text, names: string[], lines: Line[]): Block[] {
  const rows = lines.flatMap(({ label, levels }) =>
    levels.flatMap((own, at) => (own ? [[label, groupLabel(names[at]), own.today, own.scenario, own.change]] : [])),
  );
  return rows.length > 0
    ? [
        table(
          title,
          [
            msg('scenario.figure'),
            msg('scenario.group'),
            msg('scenario.today'),
            msg('scenario.after'),
            msg('scenario.change'),
          ],
          rows,
          2,
        ),
      ]
    : [];
}

export function choiceBlocks(result: ScenarioResult): Block[] {
  const note = msg('scenario.choicesCountedSubmitted', { ifThe: result.unit === 'places' });
  return [
    ...linesTable(msg('scenario.choicesObtained'), groupNames(result), choiceLines(result)),
    paragraph(note, 'muted'),
  ];
}

export function mixBlocks(result: ScenarioResult): Block[] {
  const lines = mixLines(result);
  const indexed = groupNames(result).flatMap((name, at) =>
    lines[0].levels[at] ? { name, ...lines[0].levels[at] } : [],
  );
  const series = [
    { name: msg('scenario.today'), values: indexed.map(({ today }) => today) },
    { name: msg('scenario.after'), values: indexed.map(({ scenario }) => scenario) },
  ];
  const axis = msg('scenario.shareGroupWhoWould');
  return [
    ...(indexed.length > 0
      ? [
          {
            type: 'chart' as const,
            title: msg('scenario.segregation'),
            ...intervalChart(
              indexed.map(({ name }) => name),
              series,
              axis,
              shortPercent,
            ),
          },
        ]
      : []),
    ...linesTable(msg('scenario.whoGoesWhere'), groupNames(result), lines),
  ];
}
