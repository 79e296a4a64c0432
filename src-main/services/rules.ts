import { listsOf } from '@shared/admission/clearing/prepare-round';
import { REPLAY, rulesInputOf } from '@shared/analyses/replay';
import type { Explanation } from '@shared/analyses/replay/result';
import { namesOf, searchFor } from '@shared/market/names';
import type { PlacementRow, RulesApi } from '@shared/study/api/rules-api';
import { parseStudy } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import { currentPlacements } from '../project/placements';
import type { Project } from '../project/project';
import { spreadsheetCsv } from '../report/csv';
import { editionOf } from '../report/edition';
import { REPLAY_TABLES } from '../report/replay-tables';
import { fileNameFor } from '../store/project-folder';
import type { Handlers } from './session';

const LARGEST_PAGE = 500;

function explain(project: Project, id: string): Promise<Explanation> {
  const { market, pool } = project;
  const student = market.students.ids.indexOf(id);
  if (student < 0)
    throw new InputError({
      code: 'unknown-student',
      cause: msg('services.thereNoStudent', { id }),
      remedy: msg('services.checkId'),
    });
  const all = currentPlacements(project).chances;
  const chances = all?.values.slice(all.lists.offsets[student], all.lists.offsets[student + 1]);
  return pool.run('explain', market, { ...rulesInputOf(project.study), student, chances }, { interactive: true });
}

export const rulesHandlers: Handlers<keyof RulesApi> = {
  async 'conditions.count'({ project: { market, study }, pool }, { formula, side }) {
    const spelt = side === 'student' && Object.hasOwn(study.groups, formula) ? study.groups[formula] : formula;
    return { count: await pool.run('countCondition', market, { formula: spelt, side }, { interactive: true }) };
  },

  async 'rules.check'({ project, pool }, given) {
    const { rules, groups, seed } = parseStudy({ ...project.study, rules: given.rules });
    if (rules) await pool.run('checkRules', project.market, { rules, groups, seed }, { interactive: true });
  },

  'replay.placements'({ project }, { search, differing, offset, limit }) {
    const { students, schools } = project.market;
    const [lists, { placement, choice }] = [listsOf(project.market), currentPlacements(project)];
    const [matches, nameOf, schoolName] = [searchFor(search), namesOf(students), namesOf(schools)];
    const schoolMatches = schools.ids.map((id, school) => matches(id, schoolName?.(school)));
    const rows: PlacementRow[] = [];
    let total = 0;
    placement.forEach((school, student) => {
      if (differing && students.assigned?.[student] === school) return;
      if (search && !schoolMatches[school] && !matches(students.ids[student], nameOf?.(student))) return;
      if (total++ < offset || rows.length >= Math.min(limit, LARGEST_PAGE)) return;
      rows.push({
        student: students.ids[student],
        name: nameOf?.(student),
        school: schools.ids[school],
        schoolName: schoolName?.(school),
        choice: choice[student] || undefined,
        listed: lists.offsets[student + 1] - lists.offsets[student],
        official: students.assigned && (schools.ids[students.assigned[student]] ?? ''),
        officialName: students.assigned && schoolName?.(students.assigned[student]),
      });
    });
    return { total, rows };
  },

  'replay.explain': ({ project }, { student }) => explain(project, student),

  async 'replay.appeal'({ project, pool, environment }, { student }) {
    const page = { study: project.study, edition: editionOf(environment.version, project.study) };
    const bytes = await pool.run('renderAppeal', await explain(project, student), page, { interactive: true });
    return { name: `${fileNameFor(inEnglish(msg('services.placement', { student })))}.pdf`, bytes };
  },

  'replay.export'({ project }, { table = 'placements' }) {
    const [placements, result] = [currentPlacements(project), project.store.result(REPLAY)];
    const rows = result ? REPLAY_TABLES[table](project.market, result, placements) : [];
    return { name: `${table}.csv`, bytes: new TextEncoder().encode(spreadsheetCsv(rows)) };
  },
};
