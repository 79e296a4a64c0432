import { paragraph, table, type Block } from '../../document/blocks';
import { withInterval } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import { schoolLabel } from '../common/describe-school-fit';
import type { TasteClass, WithinReachDetails, WithinReachResult } from './result';

function kindsSentence({ kinds, from, simplifications }: WithinReachDetails): Text[] {
  if (!kinds) {
    const unexplained = from === 'lists' && simplifications.length === 0;
    return unexplained ? [msg('withinReach.noFamilyHad')] : [];
  }
  const [sincere, skipping, padding] = [kinds.sincere, kinds.skipping, kinds.padding].map((share) =>
    withInterval(share, (value) => percent(value, 0)),
  );
  return [msg('withinReach.aboutFamiliesSeem', { sincere, skipping, padding })];
}

function classTable(classes: TasteClass[], { firstChoices }: WithinReachResult): Block {
  const label = (id: string): string =>
    schoolLabel(firstChoices?.schools.find(({ school }) => school === id) ?? { school: id });
  const hasDistance = classes[0].distance !== undefined;
  const rows = classes.map(({ share, distance, favours }, at) => [
    String(at + 1),
    favours.map(label).join(', ') || msg('withinReach.noSchoolParticular'),
    percent(share, 0),
    ...(distance === undefined ? [] : [decimal(distance, 2)]),
  ]);
  return table(
    msg('withinReach.tasteClasses'),
    [
      msg('withinReach.class'),
      msg('withinReach.standsOutLiking'),
      msg('withinReach.families'),
      ...(hasDistance ? [msg('withinReach.effectDistance')] : []),
    ],
    rows,
    2,
  );
}

/** How families list, and how their tastes differ. These shares are estimates, and count no pupils. */
export function withinReachBlocks(result: WithinReachResult): Block[] {
  const details = result.withinReach;
  if (!result.converged) return [];
  const { classes, simplifications } = details;
  const tastes = classes.length > 1 ? [msg('withinReach.familiesFallInto', { count: classes.length })] : [];
  const sentences = [...kindsSentence(details), ...simplifications, ...tastes];
  return [
    ...(sentences.length > 0 ? [paragraph(joined(sentences, ' '))] : []),
    ...(classes.length > 1 ? [classTable(classes, result)] : []),
  ];
}
