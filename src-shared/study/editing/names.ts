import { REFERENCES, type Key, type Plan } from '../../analyses/plan';
import { ANALYSES, resultKeysOf, specOf } from '../../analyses/registry';
import type { Study } from '../study';

export interface Renaming {
  kind: string;
  from: string;
  to: string;
}

/** The spec that has changed its name, where an edit keeps its list as it was but for that. */
export function renamingBetween(before: Plan, after: Plan): Renaming | undefined {
  return ANALYSES.all
    .flatMap(({ name: kind, list, specsIn }) => {
      const [old, now] = [before, after].map((study) => (list ? specsIn(study) : []).map(({ name }) => name));
      const changed = [...old.keys()].filter((at) => old[at] !== now[at]);
      return old.length === now.length && changed.length === 1
        ? { kind, from: old[changed[0]], to: now[changed[0]] }
        : [];
    })
    .at(0);
}

/** Specs or results, with every reference to what was renamed following it. */
export function followingName<T>(value: T, { kind, from, to }: Renaming): T {
  const follow = (item: unknown, key?: string): unknown => {
    if (typeof item === 'string') return key === kind && item === from ? to : item;
    if (Array.isArray(item)) return item.map((one) => follow(one));
    if (!item || Object.getPrototypeOf(item) !== Object.prototype) return item;
    return Object.fromEntries(Object.entries(item).map(([own, inner]) => [own, follow(inner, own)]));
  };
  return follow(value) as T;
}

/** A result under a new name, which the specs that it keeps also take. */
export function withOwnName<Result extends object>(result: Result, from: string, to: string): Result {
  const own = <T>(part: T): T => (part && Reflect.get(Object(part), 'name') === from ? { ...part, name: to } : part);
  return own(Object.fromEntries(Object.entries(result).map(([key, part]) => [key, own(part)])) as Result);
}

/** Each analysis's list of specs, by its key in the study. */
export function listsIn(study: Study): Partial<Study> {
  return Object.fromEntries(
    ANALYSES.all.flatMap(({ list }) => (list && list in study ? [[list, Reflect.get(study, list)]] : [])),
  );
}

/** The study's lists, where an edit has renamed something that they may refer to. */
export function namesFollowing(before: Study, after: Study): Partial<Study> {
  const renaming = renamingBetween(before, after);
  return renaming ? followingName(listsIn(after), renaming) : {};
}

/** The first result that cannot do without a model or a scenario. */
export function firstUserOf(study: Plan, kind: keyof typeof REFERENCES, name: string): Key | undefined {
  return resultKeysOf(study).find((key) => Reflect.get(specOf(study, key)!, kind) === name);
}

/** A spec whose lists of terms are in the order that they have in `saved`, where they hold the same terms. */
export function inOrderOf<Spec extends object>(spec: Spec, saved: object): Spec {
  const terms = (list: unknown): string | false =>
    Array.isArray(list) && list.every((one) => typeof one === 'string') && JSON.stringify(list.toSorted());
  const ordered = Object.entries(spec).map(([key, own]) => {
    const earlier: unknown = Reflect.get(saved, key);
    return [key, terms(own) && terms(own) === terms(earlier) ? earlier : own];
  });
  return Object.fromEntries(ordered) as Spec;
}
