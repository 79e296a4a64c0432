import type { Rules } from '../../admission/rules-spec';
import { LEVERS } from '../../policy/levers/registry';
import { entriesOf, replaces, rulesAt } from '../../policy/rule-changes/changes';
import { isCompound } from '../../policy/rule-changes/spec';
import { scenarioSchema, type ScenarioSpec } from '../../policy/scenario-spec';
import { beyondLimit } from '../../settings/number-limits';
import { didYouMean, InputError, quoteList } from '../../text/errors';
import { msg, type Text } from '../../text/message';

/** A number in a scenario that can be varied. */
export interface Dial {
  path: string;
  keys: (string | number)[];
  value: number;
}

/** These say how carefully to simulate or which rule is meant, and are no matter of more or less. */
const NO_DIALS = /^(draws|rules\.(lotteries|resamples)|changeRules\.\w+\[\d+\]\.from\..*)$/;

function numbersIn(value: unknown, keys: Dial['keys']): Dial[] {
  const step = (key: string | number, at: number): string =>
    typeof key === 'number' ? `[${key}]` : at > 0 ? `.${key}` : key;
  if (typeof value === 'number') return [{ path: keys.map(step).join(''), keys, value }];
  if (!value || typeof value !== 'object') return [];
  const entries: [string | number, unknown][] = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, inner]) => numbersIn(inner, [...keys, key]));
}

/** The scenario's own numbers, and those of today's rules that it keeps. */
export function dialsOf(scenario: ScenarioSpec, today?: Rules): Dial[] {
  const isKept = ({ keys: [part, key, place] }: Dial): boolean => {
    if (part !== 'rules' || typeof key !== 'string' || !isCompound(key)) return true;
    const at = typeof place === 'number' ? place : 0;
    const rule = rulesAt(replaces(scenario, key) ? scenario.rules : today, key)[at];
    return entriesOf(today, scenario, key).some((entry) => entry.rule === rule);
  };
  return numbersIn({ ...scenario, rules: { ...today, ...scenario.rules } }, []).filter((dial) =>
    LEVERS.names.includes(String(dial.keys[0])) ? !!leverDial(dial.path) : !NO_DIALS.test(dial.path) && isKept(dial),
  );
}

/** The scenario with the part of today's rules that holds the number, if it has none of its own. */
export function withDial(scenario: ScenarioSpec, today: Rules | undefined, path: string): [ScenarioSpec, Dial] {
  const dials = dialsOf(scenario, today);
  const dial = dials.find((one) => one.path === path);
  if (!dial) {
    const paths = dials.map((one) => one.path);
    const remedy =
      paths.length > 0
        ? msg('exploration.itHas', { guess: didYouMean(path, paths), paths: quoteList(paths) })
        : msg('exploration.giveLeverFirst');
    throw new InputError({
      code: 'bad-study',
      cause: msg('exploration.scenarioNoNumber', { scenario: scenario.name, path }),
      remedy,
    });
  }
  const [part, rule] = dial.keys as [string, keyof Rules];
  return [part === 'rules' ? { ...scenario, rules: { [rule]: today?.[rule], ...scenario.rules } } : scenario, dial];
}

export function turned(scenario: ScenarioSpec, { keys }: Dial, value: number): ScenarioSpec {
  const copy: ScenarioSpec = JSON.parse(JSON.stringify(scenario));
  const holder = keys.slice(0, -1).reduce((part, key) => Reflect.get(part, key), copy as object);
  Reflect.set(holder, keys[keys.length - 1], value);
  return copy;
}

/** Why the dial cannot take a value, if it cannot. */
export function refusal(scenario: ScenarioSpec, dial: Dial, value: number): Text | undefined {
  const { error } = scenarioSchema.safeParse(turned(scenario, dial, value));
  return error && (beyondLimit(error) ?? msg('exploration.giveWholeNumber'));
}

/** Whether it takes whole numbers only. */
export function isWhole(scenario: ScenarioSpec, dial: Dial): boolean {
  // A rule's `seats` may be any number or a formula, and is rounded down.
  return dial.keys.at(-1) === 'seats' || [-1e-6, 1e-6].every((shift) => refusal(scenario, dial, dial.value + shift));
}

/** Evenly spaced values, without the noise of binary fractions. */
export function spaced(from: number, to: number, points: number, whole: boolean): number[] {
  const values = Array.from({ length: points }, (_, at) => from + ((to - from) * at) / (points - 1));
  return [...new Set(values.map((value) => (whole ? Math.round(value) : Number(value.toFixed(10))) + 0))];
}

/** What its lever calls the number at a path. A lever's other numbers are no matter of more or less. */
export function leverDial(path: string): Text | undefined {
  const [, name, key = name] = /^(\w+)(?:\[\d+\])?(?:\.(.*))?$/s.exec(path) ?? [];
  const dials = LEVERS.all.find((lever) => lever.name === name)?.dials;
  return typeof dials === 'function' ? dials(key) : dials?.[key];
}
