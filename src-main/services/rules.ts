import { REPLAY } from '@shared/contract/api';
import type { PlacementRow, RulesApi } from '@shared/contract/rules-api';
import { positionInList, UNPLACED } from '@shared/market/market';
import { listsOf } from '@shared/mechanisms/prepare-round';
import type { Project } from '../analysis/project';
import { startResult } from '../analysis/run';
import { currentPlacement } from '../analysis/run-replay';
import { assignmentsCsv } from '../report/assignments';
import type { Handlers } from './session';

const LARGEST_PAGE = 500;

/** The replay is cheap, so it follows every change without being asked. */
export function refreshReplay(project: Project): void {
  if (!project.study.rules || !project.profile?.has.choices) return;
  if (project.isCurrent(REPLAY)) project.jobs.cancel(REPLAY);
  else startResult(project, REPLAY);
}

export const rulesHandlers: Handlers<keyof RulesApi> = {
  'replay.placements'({ project }, { search, offset, limit }) {
    const { students, schools } = project.market;
    const [lists, placement] = [listsOf(project.market), currentPlacement(project)];
    const wanted = search.trim().toLowerCase();
    const schoolMatches = schools.ids.map((id) => id.toLowerCase().includes(wanted));
    const rows: PlacementRow[] = [];
    let total = 0;
    placement.forEach((school, student) => {
      if (wanted && !schoolMatches[school] && !students.ids[student].toLowerCase().includes(wanted)) return;
      if (total++ < offset || rows.length >= Math.min(limit, LARGEST_PAGE)) return;
      rows.push({
        student: students.ids[student],
        school: school === UNPLACED ? undefined : schools.ids[school],
        choice: positionInList(lists, student, school) + 1 || undefined,
        listed: lists.offsets[student + 1] - lists.offsets[student],
      });
    });
    return { total, rows };
  },

  'replay.export': ({ project }) => ({
    name: 'placements.csv',
    bytes: new TextEncoder().encode(assignmentsCsv(project.market, currentPlacement(project), 'spreadsheet')),
  }),
};
