import { RULE_NAMES } from '../admission/rule-names';
import { describeProblem, type Problem } from '../text/errors';
import { joined, msg, sentenceCase, type Text } from '../text/message';

/** Where the window has each list of a study. */
const LISTS: Record<string, Text> = {
  schoolSorts: msg('place.schoolSorts'),
  priorities: msg('place.priorities'),
  eligibility: msg('place.eligibility'),
  minimumScores: msg('place.minimumScores'),
  reserves: msg('place.reserves'),
  caps: msg('place.caps'),
  models: msg('place.models'),
  scenarios: msg('place.scenarios'),
  explorations: msg('place.explorations'),
  outcomes: msg('place.outcomes'),
  rules: msg('place.rules'),
};

function placeInWords(key: string): Text {
  if (key.startsWith('groups.')) return msg('place.group', { name: key.slice('groups.'.length) });
  const [, part = '', index] = /^(?:rules\.)?(\w+)(?:\[(\d+)\])?/.exec(key) ?? [];
  const names: Record<string, Text> = index === undefined ? { ...LISTS, ...RULE_NAMES } : { ...RULE_NAMES, ...LISTS };
  return Object.hasOwn(names, part) ? joined([sentenceCase(names[part]), index && String(Number(index) + 1)], ' ') : '';
}

/** A problem names a study's key, which the command line needs. The window shows no study, so it has its own words. */
export function problemInWindow(problem: Problem): Text {
  const { key, file } = problem.place ?? {};
  if (!key || file || !/^\w+($|[.[])/.test(key)) return describeProblem(problem);
  return joined([placeInWords(key), describeProblem({ ...problem, place: undefined })], ': ');
}
