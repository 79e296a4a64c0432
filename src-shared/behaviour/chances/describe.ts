import { paragraph, type Block } from '../../document/blocks';
import { isFew, unlessFew } from '../../document/blur';
import { heatMapChart } from '../../document/heat-map';
import { restingOn } from '../../text/cells';
import { decimal, ordinal, percent } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { AdmissionChances, ChancePanel } from './result';

const SCHOOLS_CHARTED = 30;
/** The most columns that fit across a page. */
const COLUMNS = 9;
const chance = (share: number, students: number): Text => restingOn(students, percent(share, 0));

function finding({ schools, panels: [all] }: AdmissionChances): Text {
  const open = all.schools.flatMap(({ students, chances }, school) =>
    students > 0 ? [{ school, students, chances }] : [],
  );
  const risky = open.filter(({ chances }) => chances[0] < 0.995).length;
  const first = msg('behaviour.firstChoiceSchool', { risky, schools: decimal(open.length) });
  const loss = ({ chances }: (typeof open)[number]): number => chances[0] - chances.at(-1)!;
  const worst = open.reduce((a, b) => (loss(b) > loss(a) ? b : a));
  if (loss(worst) < 0.005) return msg('behaviour.chanceSchoolDoes', { first });
  const [top, bottom] = [worst.chances[0], worst.chances.at(-1)!];
  return msg('behaviour.positionListMatters', {
    first,
    school: schools[worst.school],
    chance: chance(top, worst.students),
    chance2: chance(bottom, worst.students),
    ordinal: ordinal(worst.chances.length),
  });
}

/** Agarwal and Somaini's Table D.I, for this market: for everyone, by priority, and by group. */
export function admissionChanceBlocks(chances: AdmissionChances | undefined): Block[] {
  if (!chances) return [];
  const { resamples, schools, panels } = chances;
  const overall = panels[0].schools;
  const total = (school: number): number =>
    isFew(overall[school].students) ? Number.MAX_VALUE : overall[school].chances.reduce((a, b) => a + b);
  const open = [...schools.keys()].filter((school) => overall[school].students > 0);
  const charted = open.sort((a, b) => total(a) - total(b)).slice(0, SCHOOLS_CHARTED);
  const positions = overall[0].chances;
  const columns = positions.length > 1 ? positions.map((_, k) => ordinal(k + 1)) : [msg('behaviour.anyPosition')];
  const across = Math.min(4, Math.max(1, Math.floor(COLUMNS / columns.length)));

  const maps = (kind: ChancePanel['kind'], title: Text): Block[] => {
    const own = panels.filter((panel) => panel.kind === kind && panel.schools.some(({ students }) => students > 0));
    const parts = Math.ceil(own.length / across);
    const size = Math.ceil(own.length / parts);
    return Array.from({ length: parts }, (_, part) => ({
      type: 'chart',
      title: parts > 1 ? msg('behaviour.of', { title, part: part + 1, parts }) : title,
      ...heatMapChart({
        corner: msg('behaviour.school'),
        rows: charted.map((school) => schools[school]),
        columns,

        panels: own.slice(part * size, (part + 1) * size).map(({ name, schools: means }) => ({
          name,
          cells: charted.map((school) => {
            const { students, chances: row } = means[school];
            return row.map((value) => (students === 0 ? '' : chance(value, students)));
          }),
        })),
      }),
    }));
  };
  const rest = open.length > charted.length ? msg('behaviour.hardestSchoolsGet', { count: charted.length }) : '';
  return [
    paragraph(unlessFew([Math.max(...overall.map(({ students }) => students))], finding(chances))),
    ...maps('all', msg('behaviour.chanceAdmissionPosition')),
    ...maps('priority', msg('behaviour.chanceAdmissionPriority')),
    ...maps('group', msg('behaviour.chanceAdmissionGroup')),
    paragraph(msg('behaviour.eachFigureChance', { reruns: decimal(resamples), rest }), 'muted'),
  ];
}
