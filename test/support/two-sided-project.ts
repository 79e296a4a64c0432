import { computeResult } from '@main/project/runner';
import { IN_MEMORY } from '@main/store/database';
import { Store } from '@main/store/store';
import { enrolmentExample } from '@shared/examples/enrolment';
import { parseStudy } from '@shared/study/study';

/** Imports an example's CSV files into a project, and returns a function that computes one of its results. */
export async function openExample(session, { files, study: given }, path = IN_MEMORY) {
  const study = parseStudy(given);
  const project = await session.adopt(Store.create(path, study), async () => {});
  for (const [name, text] of Object.entries(files)) project.staged.set(name, new TextEncoder().encode(text));
  await project.importData(study.data);
  return async (kind, name) => {
    await computeResult(project, { kind, name });
    return project.store.result({ kind, name });
  };
}

/** Fits a synthetic market's model, with some changes, from its CSV files and on the session's workers. */
export async function fitMarket(session, market, changes = {}) {
  const compute = await openExample(
    session,
    enrolmentExample({ ...market, model: { ...market.model, ...changes } }, {}),
  );
  return compute('model', market.model.name);
}
