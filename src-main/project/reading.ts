import type { OtherData } from '@shared/analyses/job';
import { filesOf } from '@shared/market/input/data-spec';
import { DataProblems } from '../import/problems';
import type { FileContents } from '../import/read/reader';
import type { Project } from './project';

/** Lets an analysis read files beyond the data. A table that it shares with the data comes from the data's own file. */
export function readingFor(project: Project, signal?: AbortSignal): OtherData {
  const { pool, others, study } = project;
  const saved = (name: string): Uint8Array => project.store.file(name) ?? project.fileContents(name);
  const contents = (names: string[]): FileContents =>
    new Map(names.map((name) => [name, others.get(name) ?? saved(name)]));
  return {
    async market(data) {
      const outcome = await pool.run('importData', contents(filesOf(data)), data, { signal, interactive: true });
      if ('problems' in outcome) throw new DataProblems(outcome.problems);
      return outcome.market;
    },
    columns: (source, wanted) =>
      pool.run('readColumns', contents([source.file]), { source, wanted }, { signal, interactive: true }),
    async areas() {
      const data = { areas: study.data.areas };
      const files = new Map(filesOf(data).map((name) => [name, saved(name)]));
      return data.areas ? pool.run('readAreas', files, data, { signal, interactive: true }) : [];
    },
  };
}
