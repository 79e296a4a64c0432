import { parseFormula, type Expression } from '../../market/formula/parse';
import { same } from '../../settings/versions';
import { msg, type Text } from '../../text/message';
import type { Study } from '../study';
import { listsIn } from './names';

type Groups = Study['groups'];

/** The keys whose value may be a group's name. */
const NAMING_KEYS = ['students', 'prioritise', 'group'];
const OPPOSITES: Record<string, string> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' };

/** The formula of everyone who is not in a group. A group with this formula follows the other's edits. */
export function everyoneElse(formula: string): string {
  return `not (${formula})`;
}

/** The group that this one is everyone else of. */
export function partnerOf(groups: Groups, name: string): string | undefined {
  return Object.keys(groups).find((other) => everyoneElse(groups[other]) === groups[name]);
}

function treeOf(formula: string): Expression | undefined {
  try {
    return parseFormula(formula);
  } catch {
    return undefined;
  }
}

function denies(a: Expression | undefined, b: Expression | undefined): boolean {
  if (a?.type === 'unary' && a.operator === 'not') return same(a.operand, b);
  if (a?.type !== 'binary' || b?.type !== 'binary' || !same(a.left, b.left)) return false;
  const yesAndNo = [a, b].every(
    ({ operator, right }, value) => operator === '==' && same(right, { type: 'number', value }),
  );
  return yesAndNo || (OPPOSITES[a.operator] === b.operator && same(a.right, b.right));
}

/** Groups that read as this one's opposite but do not follow it, such as `x > 5` beside `x <= 5`. */
export function oppositesOf(groups: Groups, name: string): string[] {
  const own = treeOf(groups[name]);
  return Object.keys(groups).filter((other) => {
    if (groups[other] === everyoneElse(groups[name]) || other === partnerOf(groups, name)) return false;
    const theirs = treeOf(groups[other]);
    return denies(own, theirs) || denies(theirs, own);
  });
}

/** After an edit, each group of everyone else is still that. */
export function followPartners(before: Groups, after: Groups): Groups {
  const [was, is] = [Object.keys(before), Object.keys(after)];
  const [gone, come] = [
    was.filter((name) => !Object.hasOwn(after, name)),
    is.filter((name) => !Object.hasOwn(before, name)),
  ];
  const renamed = gone.length === 1 && come.length === 1;
  const formulaOf = (name: string): string => {
    const partner =
      after[name] === before[name] && after[name].startsWith('not (') ? partnerOf(before, name) : undefined;
    if (partner === undefined) return after[name];
    if (Object.hasOwn(after, partner)) return everyoneElse(formulaOf(partner));
    return renamed ? everyoneElse(after[come[0]]) : after[name];
  };
  return Object.fromEntries(is.map((name) => [name, formulaOf(name)]));
}

function renaming<Part>(part: Part, from: string, to: string): Part {
  const swap = (key: string, value: unknown): unknown => (NAMING_KEYS.includes(key) && value === from ? to : value);
  return part && JSON.parse(JSON.stringify(part, swap));
}

/** The parts of a study that can name a group. */
function namingParts(study: Study): Partial<Study> {
  return { rules: study.rules, ...listsIn(study) };
}

/** What names a group, in words: today's rules, or the first spec that does. */
export function userOf(study: Study, group: string): Text | undefined {
  const names = (part: unknown): boolean => !same(part, renaming(part, group, `${group} `));
  const { rules, ...lists } = namingParts(study);
  const user = (Object.values(lists).flat() as { name: string }[]).find(names);
  return names(rules) ? msg('editing.oneTodaysRules') : user && `“${user.name}”`;
}

/** The parts of a study that change when a group gets a new name. */
export function withGroupRenamed(study: Study, from: string, to: string): Partial<Study> & { groups: Groups } {
  const groups = Object.entries(study.groups).map(([name, formula]) => [name === from ? to : name, formula]);
  return { ...renaming(namingParts(study), from, to), groups: Object.fromEntries(groups) };
}
