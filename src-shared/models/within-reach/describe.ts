import { paragraph, table, type Block } from '../../document/blocks';
import { decimal, percent, withInterval } from '../../text/format';
import { schoolLabel } from '../common/describe-school-fit';
import type { TasteClass, WithinReachDetails, WithinReachResult } from './result';

function kindsSentence({ kinds, from, simplifications }: WithinReachDetails): string[] {
  if (!kinds) {
    const unexplained = from === 'lists' && !simplifications.some((text) => text.includes('sincere'));
    return unexplained ? ['No family had a reason to skip a school, so every list is taken to be sincere.'] : [];
  }
  const [sincere, skipping, padding] = [kinds.sincere, kinds.skipping, kinds.padding].map((share) =>
    withInterval(share, (value) => percent(value, 0)),
  );
  return [
    `About ${sincere} of families seem to list sincerely, ${skipping} to skip long shots, and ${padding} to pad a list with them only where it has room.`,
  ];
}

function classTable(classes: TasteClass[], { firstChoices }: WithinReachResult): Block {
  const label = (id: string): string =>
    schoolLabel(firstChoices?.schools.find(({ school }) => school === id) ?? { school: id });
  const hasDistance = classes[0].distance !== undefined;
  const rows = classes.map(({ share, distance, favours }, at) => [
    String(at + 1),
    favours.map(label).join(', ') || 'No school in particular',
    percent(share, 0),
    ...(distance === undefined ? [] : [decimal(distance, 2)]),
  ]);
  return table(
    'Taste classes',
    ['Class', 'Stands out for liking', 'Families', ...(hasDistance ? ['Effect of distance'] : [])],
    rows,
    2,
  );
}

/** How families list, and how their tastes differ. These shares are estimates, and count no pupils. */
export function withinReachBlocks(result: WithinReachResult): Block[] {
  const details = result.withinReach;
  if (!result.converged) return [];
  const { classes, simplifications } = details;
  const tastes =
    classes.length > 1
      ? [
          `Families fall into ${classes.length} classes of taste that the data does not record. The coefficients are those of the average family.`,
        ]
      : [];
  const sentences = [...kindsSentence(details), ...simplifications, ...tastes];
  return [
    ...(sentences.length > 0 ? [paragraph(sentences.join(' '))] : []),
    ...(classes.length > 1 ? [classTable(classes, result)] : []),
  ];
}
