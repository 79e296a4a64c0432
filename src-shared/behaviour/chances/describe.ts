import { paragraph, type Block } from '../../document/blocks';
import { heatMapChart } from '../../document/heat-map';
import { SHOW_ALL } from '../../document/privacy';
import { ordinal, percent, plural } from '../../text/format';
import type { AdmissionChances, ChancePanel } from './result';

const SCHOOLS_CHARTED = 30;
/** The most columns that fit across a page. */
const COLUMNS = 9;
const chance = (share: number): string => percent(share, 0);

function finding({ schools, panels: [all] }: AdmissionChances): string {
  const open = all.schools.flatMap(({ students, chances }, school) => (students > 0 ? [{ school, chances }] : []));
  const risky = open.filter(({ chances }) => chances[0] < 0.995).length;
  const first = `As a first choice, ${risky} of ${plural(open.length, 'school')} may turn a student away.`;
  const loss = ({ chances }: (typeof open)[number]): number => chances[0] - chances.at(-1)!;
  const worst = open.reduce((a, b) => (loss(b) > loss(a) ? b : a));
  if (loss(worst) < 0.005) return `${first} The chance at a school does not depend on its position on the list.`;
  const [top, bottom] = [worst.chances[0], worst.chances.at(-1)!];
  return (
    `${first} The position on the list matters most at “${schools[worst.school]}”, where the chance falls from ` +
    `${chance(top)} as a 1st choice to ${chance(bottom)} as a ${ordinal(worst.chances.length)}.`
  );
}

/** Agarwal and Somaini's Table D.I, for this market: for everyone, by priority, and by group. */
export function admissionChanceBlocks(chances: AdmissionChances | undefined, privacy = SHOW_ALL): Block[] {
  if (!chances) return [];
  const { resamples, schools, panels } = chances;
  const overall = panels[0].schools;
  const total = (school: number): number => overall[school].chances.reduce((a, b) => a + b);
  const open = [...schools.keys()].filter((school) => overall[school].students > 0);
  const charted = open.sort((a, b) => total(a) - total(b)).slice(0, SCHOOLS_CHARTED);
  const positions = overall[0].chances;
  const columns = positions.length > 1 ? positions.map((_, k) => ordinal(k + 1)) : ['Any position'];
  const across = Math.min(4, Math.max(1, Math.floor(COLUMNS / columns.length)));

  const maps = (kind: ChancePanel['kind'], title: string): Block[] => {
    const own = panels.filter(
      (panel) => panel.kind === kind && panel.schools.some(({ students }) => students > 0 && !privacy.small(students)),
    );
    const parts = Math.ceil(own.length / across);
    const size = Math.ceil(own.length / parts);
    return Array.from({ length: parts }, (_, part) => ({
      type: 'chart',
      title: parts > 1 ? `${title} (${part + 1} of ${parts})` : title,
      ...heatMapChart({
        corner: 'School',
        rows: charted.map((school) => schools[school]),
        columns,
        format: chance,
        panels: own.slice(part * size, (part + 1) * size).map(({ name, schools: means }) => ({
          name,
          cells: charted.map((school) => {
            const { students, chances: row } = means[school];
            return row.map((value) => (students === 0 ? undefined : privacy.small(students) ? null : value));
          }),
        })),
      }),
    }));
  };
  const rest = open.length > charted.length ? ` The ${charted.length} hardest schools to get into are shown.` : '';
  return [
    ...(privacy.small(Math.max(...overall.map(({ students }) => students))) ? [] : [paragraph(finding(chances))]),
    ...maps('all', 'Chance of admission, by position on the list'),
    ...maps('priority', 'Chance of admission, by priority'),
    ...maps('group', 'Chance of admission, by group'),
    paragraph(
      "Each figure is the chance of meeting the school's cutoff with the school at that position, averaged over the students " +
        `who could apply to it. The cutoffs come from ${plural(resamples, 'rerun')} of the round, each on resampled students and a fresh lottery.${rest}`,
      'muted',
    ),
  ];
}
