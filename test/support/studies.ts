import { buildMarket } from '@main/import/build-market';
import { filesOf } from '@shared/market/input/data-spec';
import type { FitRuntime, ModelInput } from '@shared/models/estimator';
import { estimatorFor } from '@shared/models/registry';
import { prepareSimulation } from '@shared/policy/simulate';
import { summarise } from '@shared/policy/summarise';
import { parseStudy } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { allInEnglish } from '@shared/text/printer';
import { readFileSync } from 'node:fs';

/** The market of a study's `data`. Files come from `contents`, by name, or else from disk. */
export function marketOf(data, contents = {}) {
  const spec = parseStudy({ data }).data;
  const files = filesOf(spec).map((name) => [name, Buffer.from(contents[name] ?? readFileSync(name))]);
  return buildMarket(spec, new Map(files));
}

/** A market from each table's text or bytes, with optional settings by table. */
export function marketFrom(tables, settings = {}) {
  const names = Object.keys(tables);
  const data = Object.fromEntries(names.map((name) => [name, { file: `${name}.csv`, ...settings[name] }]));
  return marketOf(data, Object.fromEntries(names.map((name) => [`${name}.csv`, tables[name]])));
}

export function listsById({ lists, students, schools }) {
  const listOf = (i) => [...lists.schools.subarray(lists.offsets[i], lists.offsets[i + 1])].map((s) => schools.ids[s]);
  return Object.fromEntries(students.ids.map((id, i) => [id, listOf(i)]));
}

export async function fit(market, spec, seed = 1, rules = undefined) {
  const [model] = parseStudy({ data: {}, models: [{ name: 'model', ...spec }] }).models;
  const input = { market, model, seed, rules };
  const estimator = estimatorFor(model);
  const { result, state } = await estimator.fit(input, inlineRuntime(input));
  return { result: allInEnglish(result), state, model, utilities: () => estimator.population(input, state) };
}

export function simulate(market, scenario, { draws = 50, ...rest } = {}) {
  const rules = { mechanism: 'deferred-acceptance' };
  const input = { market, rules, groups: {}, seed: 1, scenario: { name: 'test', ...scenario }, ...rest };
  const simulation = prepareSimulation(input);
  const outcomes = Array.from({ length: draws }, (_, draw) => simulation.run(draw));
  return allInEnglish(summarise(input, simulation, outcomes));
}

/** The InputError that some work throws, with its message. */
export function problemOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return { ...allInEnglish(error.problem), message: error.message };
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Runs steps on the calling thread, for use outside the app. */
export function inlineRuntime<Spec>(input: ModelInput<Spec>): FitRuntime<Spec> {
  const ignore = (): void => {};
  return {
    workers: 1,
    run: async (step, args, progress = ignore) => step.run(input, args, progress),
    progress: ignore,
    preview: ignore,
    checkpoint: ignore,
  };
}
