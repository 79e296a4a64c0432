import type { PupilFiles } from '@shared/analyses/analysis';
import type { Plan } from '@shared/analyses/plan';
import { ANALYSES } from '@shared/analyses/registry';
import { rulesInputOf } from '@shared/analyses/replay';
import { checkFileSize } from '@shared/market/input/limits';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { OffersSpec } from '@shared/policy/take-up/spec';
import type { Download } from '@shared/study/api';
import type { YearApi } from '@shared/study/api/year-api';
import { editStudy } from '@shared/study/editing/edit-study';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { dropLateChanges, keepLateChanges } from '../project/late-changes';
import { movesIn } from '../project/moves';
import type { Project } from '../project/project';
import { followEdit } from '../project/runner';
import { spreadsheetCsv, type Rows } from '../report/csv';
import { sha256Of } from '../store/opening';
import { fileNameFor } from '../store/project-folder';
import type { Handlers } from './session';

const NOW = { interactive: true };

const asCsv = (name: string, rows: Rows): Download => ({ name, bytes: new TextEncoder().encode(spreadsheetCsv(rows)) });

const zoningOf = ({ rules, groups, outcomes }: Plan, scenario: ScenarioSpec) => ({ rules, groups, outcomes, scenario });

function outOfDate(): InputError {
  return new InputError({
    code: 'out-of-date',
    cause: msg('services.resultNotUp'),
    remedy: msg('services.runAgainFirst'),
  });
}

function setSecondRound(project: Project, secondRound: OffersSpec['secondRound']): void {
  const before = project.study;
  project.saveStudy(editStudy(before, { offers: { ...before.offers, secondRound } }));
  followEdit(project, before);
}

export const yearHandlers: Handlers<keyof YearApi> = {
  'catchments.read'({ project, pool }, file) {
    checkFileSize(file.name, file.bytes.length);
    return pool.run('readCatchments', project.market, file, NOW);
  },

  'catchments.check': async ({ project, pool }, { catchments }) => ({
    warnings: await pool.run('checkCatchments', project.market, catchments, NOW),
  }),

  'catchments.areas': ({ project, pool }, { scenario }) =>
    pool.run('districting', project.market, zoningOf(project.study, scenario), NOW),

  async 'catchments.export'({ project, pool }, { scenario }) {
    const text = await pool.run('exportCatchments', project.market, zoningOf(project.study, scenario), NOW);
    return {
      name: `${fileNameFor(scenario.name)}.${text.startsWith('{') ? 'geojson' : 'csv'}`,
      bytes: new TextEncoder().encode(text),
    };
  },

  async 'rules.file'({ project, pool }, { file }) {
    const rows = (await pool.run('ruleFiles', project.market, rulesInputOf(project.study), NOW))[file];
    if (!rows) throw outOfDate();
    return asCsv(file, rows);
  },

  'results.file'({ project }, { kind, name, file }) {
    const current = ANALYSES.named(kind).pupilFiles && project.isCurrent({ kind, name });
    const rows = current && project.store.detail<PupilFiles>({ kind, name })?.[file];
    if (!rows) throw outOfDate();
    return asCsv(file, rows);
  },

  async 'scenario.moves'({ project }, { name }) {
    return asCsv('moves.csv', await movesIn(project, name));
  },

  async 'secondRound.add'({ project, pool }, { name, bytes }) {
    checkFileSize(name, bytes.length);
    const changes = await pool.run(
      'tryLateChanges',
      project.market,
      { ...rulesInputOf(project.study), name, bytes },
      NOW,
    );
    keepLateChanges(project.store, sha256Of(bytes), changes);
    setSecondRound(project, { file: name, sha256: sha256Of(bytes) });
  },

  'secondRound.remove'({ project }) {
    setSecondRound(project, undefined);
    dropLateChanges(project.store);
  },
};
