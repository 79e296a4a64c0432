import type { PupilFiles } from '@shared/analyses/analysis';
import { ANALYSES, resultKeysOf } from '@shared/analyses/registry';
import { rulesInputOf } from '@shared/analyses/replay';
import type { LateChanges } from '@shared/market/late-changes';
import type { Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { basename } from 'node:path';
import { openCatchments } from '../import/catchments/zones';
import { readLateChanges } from '../import/late-changes';
import { movesIn } from '../project/moves';
import type { Project } from '../project/project';
import { plainCsv } from '../report/csv';
import { sha256Of } from '../store/opening';
/** All that `yearFiles` may write. */
export const YEAR_OUTPUTS = ['lottery.csv', 'catchments.csv', 'waiting-lists.csv', 'second-round.csv', 'moves.csv'];

/** Reads into the study the catchments that it names. It gives any declines and late applicants, which stay out of it. */
export function readYearInputs(study: Study, read: (file: string) => Uint8Array): LateChanges | undefined {
  for (const rules of [study, ...study.scenarios, ...Object.values(study.rounds ?? {})].map((one) => one.rules)) {
    const { file, zones } = rules?.catchments ?? {};
    if (file && !zones) rules!.catchments = openCatchments(basename(file), read(file)).read(rules!.catchments!);
  }
  const file = study.offers?.secondRound?.file;
  if (file === undefined) return undefined;
  const bytes = read(file);
  study.offers!.secondRound = { file: basename(file), sha256: sha256Of(bytes) };
  return readLateChanges(basename(file), bytes);
}

async function movesFile(project: Project, say: (text: string) => void): Promise<PupilFiles> {
  const rows: string[][] = [];
  for (const { name } of project.study.scenarios.filter(({ listMoves }) => listMoves)) {
    try {
      const [header, ...moves] = await movesIn(project, name);
      if (rows.length === 0) rows.push(['scenario', ...header]);
      for (const move of moves) rows.push([name, ...move]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      say(`Warning [${error.problem.code}]: ${error.message}`);
    }
  }
  return rows.length > 0 ? { 'moves.csv': rows } : {};
}

/** The lottery, catchments, waiting lists and moves that a study asks for, and the outlines that its scenarios redraw. */
export async function yearFiles(project: Project, say: (text: string) => void): Promise<Map<string, string>> {
  const { study, market, pool, store } = project;
  const tables: PupilFiles = Object.assign(
    study.rules ? await pool.run('ruleFiles', market, rulesInputOf(study)) : {},
    ...resultKeysOf(study).map((key) => ANALYSES.named(key.kind).pupilFiles && store.detail<PupilFiles>(key)),
    await movesFile(project, say),
  );
  const files = new Map(Object.entries(tables).map(([name, rows]) => [name, plainCsv(rows)]));
  for (const [at, scenario] of study.scenarios.entries()) {
    if (!scenario.redraw || !store.header({ kind: 'scenario', name: scenario.name })) continue;
    const { rules, groups, outcomes } = study;
    const text = await pool.run('exportCatchments', market, { rules, groups, outcomes, scenario });
    files.set(`redrawn-${at + 1}.${text.startsWith('{') ? 'geojson' : 'csv'}`, text);
  }
  return files;
}
