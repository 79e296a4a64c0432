import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn, shareOf, type Format } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import { intervalCell, wholeChange } from '../scenario/describe/aftermath';
import type { BoundaryPlan, ProposalResult } from './spec';

export const PROPOSAL_METHOD = msg('boundaries.boundariesSimulatedAnnealing');

export const AIM_LABELS: Record<BoundaryPlan['aim'], Text> = {
  balance: msg('boundaries.bestBalance'),
  mix: msg('boundaries.bestMix'),
  travel: msg('boundaries.leastTravel'),
  compromise: msg('boundaries.compromise'),
};

export function proposalFindings({ plans, students }: ProposalResult): Text[] {
  if (plans.length === 0) return [msg('boundaries.noMapWas')];
  return plans.map(({ aim, moved, simulated }) => {
    const map = AIM_LABELS[aim];
    if (!simulated) return msg('boundaries.catchmentChangesStudent', { map, students: pupils(moved) });
    const [winners, losers] = [simulated.winners, simulated.losers].map(({ mean }) => shareOf(students)(mean));
    return msg('boundaries.catchmentChangesStudentStudents', { map, students: pupils(moved), winners, losers });
  });
}

type Simulated = NonNullable<BoundaryPlan['simulated']>;

export function proposalBlocks(result: ProposalResult): Block[] {
  const { plans, today, students, zoned, members, spec, draws } = result;
  const opening: Block[] = [{ type: 'list', items: proposalFindings(result) }, ...warningBlocks(result.warnings)];
  if (plans.length === 0) return opening;
  const { group = '' } = spec;
  const [mixLabel, kmLabel] = [msg('boundaries.segregation', { group }), msg('boundaries.distanceSchoolKm')];
  const km: Format = (value) => restingOn(zoned, decimal(value, 2));
  const mix: Format = (value) => restingOn([members, zoned - members], percent(value));
  const share = shareOf(students);
  const onPaper = (label: Text, key: 'imbalance' | 'segregation' | 'travel', format: Format): Text[][] =>
    today[key] === undefined
      ? []
      : [[label, ...[today, ...plans].map((map) => (map[key] === undefined ? '' : format(map[key])))]];
  const row = (
    label: Text,
    before: Interval | undefined,
    figure: (one: Simulated) => Interval | undefined,
    format: Format,
  ): Text[][] => {
    const figures = plans.map(({ simulated }) => simulated && figure(simulated));
    return figures.some(Boolean) ? [[label, ...[before, ...figures].map((one) => intervalCell(one, format))]] : [];
  };
  const first = plans.find(({ simulated }) => simulated)?.simulated;
  const level = (label: Text, key: 'firstChoice' | 'unplaced' | 'travel' | 'segregation', format: Format): Text[][] =>
    row(label, first?.[key]?.today, (one) => one[key]?.scenario, format);
  const header = [msg('boundaries.figure'), msg('boundaries.today'), ...plans.map(({ aim }) => AIM_LABELS[aim])];
  const changes = plans.flatMap(({ aim, redraw }) =>
    Object.entries(redraw).map(([area, school]) => [AIM_LABELS[aim], area, school]),
  );
  const notes = [
    msg('boundaries.imbalanceSharePupils'),
    msg('boundaries.bracketsHoldIntervals', { draws: decimal(draws) }),
    spec.model === undefined && msg('boundaries.familiesAssumedKeep'),
  ];
  return [
    ...opening,
    table(msg('boundaries.ifEveryPupil'), header, [
      [msg('boundaries.pupilsWhoseCatchment'), '', ...plans.map(({ moved }) => pupils(moved))],
      ...onPaper(msg('boundaries.imbalancePupilsAgainst'), 'imbalance', shareOf(zoned)),
      ...onPaper(mixLabel, 'segregation', mix),
      ...onPaper(kmLabel, 'travel', km),
    ]),
    table(msg('boundaries.whenFamiliesChoose'), header, [
      ...row(msg('boundaries.betterOff'), undefined, ({ winners }) => winners, share),
      ...row(msg('boundaries.worseOff'), undefined, ({ losers }) => losers, share),
      ...level(msg('boundaries.firstChoice'), 'firstChoice', share),
      ...level(msg('boundaries.noPlace'), 'unplaced', share),
      ...level(mixLabel, 'segregation', mix),
      ...level(kmLabel, 'travel', km),
      ...row(msg('boundaries.changeYearlyCost'), undefined, ({ cost }) => cost, wholeChange),
    ]),
    paragraph(joined(notes, ' '), 'muted'),
    {
      type: 'details',
      title: msg('boundaries.areasChange'),
      blocks: [
        table(
          msg('boundaries.areasChange'),
          [msg('boundaries.map'), msg('boundaries.area'), msg('boundaries.newSchool')],
          changes,
          3,
        ),
      ],
    },
  ];
}
