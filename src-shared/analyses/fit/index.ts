import { spellOutGroups } from '../../admission/rules-spec';
import { paragraph } from '../../document/blocks';
import { compileTerm } from '../../market/formula/terms';
import { longFitNotice } from '../../models/advice';
import { estimatorFor, modelBehind, modelBlocks, type ModelResult } from '../../models/registry';
import { within } from '../../text/errors';
import { msg, phrase } from '../../text/message';
import { analysis, staleness, type Finding, type Part, type ReportView } from '../analysis';
import { unnamed } from '../plan';
import { checkFit, estimatorStep, runtimeOn, settingFor } from './input';
import { sideBySideBlocks } from './side-by-side';

/** How many of a sampler's parameters get plots in the annex. */
const ANNEX_TRACES = 4;

/** Models with the same terms run the same tests, and each is listed once. */
function testsOf(results: ModelResult[]): object[] {
  const runs = results.flatMap((result) =>
    (modelBehind(result).tests?.(result) ?? []).map((one) => ({ ...one, result })),
  );
  type Test = (typeof runs)[number]['test'];
  const same = (a: Test, b: Test): boolean =>
    a.name === b.name && Math.abs(a.statistic - b.statistic) <= 1e-6 * (1 + a.statistic);
  const termsOf = ({ terms }: ModelResult): string =>
    terms
      .map(({ term }) => term)
      .sort()
      .join();
  const groups: (typeof runs)[] = [];
  for (const run of runs) {
    const group = groups.find(([first]) => same(first.test, run.test) && termsOf(first.result) === termsOf(run.result));
    if (!group?.push(run)) groups.push([run]);
  }
  return groups.map((group) => {
    const concerned = group.filter(({ own }) => own);
    const shown = concerned.length > 0 ? concerned : group;
    return { ...shown[0].test, models: shown.map(({ result }) => result.name) };
  });
}

function report(found: Finding<ModelResult>[], { profile, template, answered }: ReportView): Part[] {
  const results = found.map(({ result }) => result);
  const sideBySide = sideBySideBlocks(results);
  const methods = [...Map.groupBy(results, modelBehind)];
  const assumed = methods.map(([{ assumes }, own]) =>
    msg('fit.modelsModel', { ifModels: own.length > 1, own: own.map(({ name }) => `“${name}”`).join(', '), assumes }),
  );
  const verdicts = found.flatMap((one) => [
    paragraph(msg('fit.model', { name: one.result.name, verdict: one.result.verdict })),
    ...staleness(one),
  ]);
  return [
    { section: 'summary', background: true, blocks: answered ? [] : verdicts },
    ...found.map((one): Part => ({
      section: 'preferences',
      title: msg('fit.preferences', { name: one.result.name }),
      blocks: [
        ...staleness(one),
        ...modelBlocks(one.result, profile.attributes, template === 'annex' ? ANNEX_TRACES : 1),
      ],
    })),
    {
      section: 'preferences',
      title: msg('fit.modelsSide'),
      background: true,
      blocks: sideBySide.length > 0 ? [...staleness(...found), ...sideBySide] : [],
    },
    { section: 'assumptions', blocks: [{ type: 'list', items: assumed }] },
    { section: 'methods', blocks: methods.map(([{ label, method }]) => paragraph(phrase`${label}. ${method}`)) },
  ];
}

export const fitAnalysis = analysis({
  name: 'model',
  step: 'preferences',
  list: 'models',
  specsIn: ({ models }) => models,
  // A time budget decides only when a run stops, and changing it should not throw away its checkpoint.
  inputs: (model, study) => ({
    ...settingFor(study, model),
    model: { ...unnamed(model), minutes: undefined, dryRun: undefined },
  }),
  check(market, { models, rules, groups, seed }) {
    models.forEach((model, index) => {
      within(`models[${index}].student`, () => model.student.forEach((formula) => compileTerm(market, formula)));
      within(`models[${index}]`, () =>
        estimatorFor(model).check?.({ market, rules: rules && spellOutGroups(rules, groups), model, seed }),
      );
    });
  },
  async notices(model, { market, study, run }, profile) {
    const foreseen = estimatorFor(model).foresee ? await run(checkFit, market, settingFor(study, model)) : [];
    return [longFitNotice(model, profile, study.rules) ?? [], foreseen.map(({ message }) => message)].flat();
  },
  tasks: { checkFit, estimatorStep },
  async run(model, job) {
    const { market, study, progress, preview, resumeFrom, checkpoint } = job;
    const input = { market, ...settingFor(study, model) };
    const { result, state } = await estimatorFor(model).fit(input, {
      ...runtimeOn(job, input, progress),
      preview,
      resumeFrom,
      checkpoint,
    });
    return { result: result as ModelResult, detail: state };
  },
  title: (name) => msg('fit.model2', { name }),
  doing: (name) => msg('fit.estimatingModel', { model: name }),
  publish(results) {
    const tests = testsOf(results);
    return {
      models: results.map((one) => modelBehind(one).published?.(one) ?? one),
      tests: tests.length > 0 ? tests : undefined,
    };
  },
  report,
});
