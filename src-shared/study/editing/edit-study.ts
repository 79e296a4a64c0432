import { checkCount, MOST } from '../../market/input/limits';
import { parseStudy, type Study } from '../study';
import { followPartners } from './groups';
import { namesFollowing } from './names';
import { rebased } from './scenario-rules';

/** A study after an edit in the window, with all that follows from the edit. */
export function editStudy(before: Study, changes: Partial<Study>): Study {
  const given = { ...before, ...changes, data: before.data };
  const study = parseStudy({ ...given, ...namesFollowing(before, given) });
  for (const kind of Object.keys(MOST) as (keyof typeof MOST)[]) {
    // A project that is already over a limit can still be edited.
    const count = Object.keys(study[kind]).length;
    if (count > Object.keys(before[kind]).length) checkCount(kind, count);
  }
  const scenarios = study.scenarios.map((scenario) => rebased(scenario, before.rules, study.rules));
  // Parsed again, since a saved study has its keys in the schema's order.
  return parseStudy({ ...study, scenarios, groups: followPartners(before.groups, study.groups) });
}
