import { honestyRisk, MECHANISMS } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { paragraph, table, type Block } from '../../document/blocks';
import type { Sources } from '../../document/printed';
import { scrub } from '../../document/scrub';
import { preparationBlocks } from '../../market/describe/data';
import { formulaInWords } from '../../market/describe/term-words';
import { GUIDES } from '../../models/guides';
import { methodOf } from '../../models/result';
import { policyAssumptions, policyMethods } from './policies';
import { singlesOut, WITHHELD } from './study-record';

const GALE_SHAPLEY =
  'Gale and Shapley (1962), "College Admissions and the Stability of Marriage", American Mathematical Monthly 69(1)';
const SCHOOL_CHOICE =
  'Abdulkadiroğlu and Sönmez (2003), "School Choice: A Mechanism Design Approach", American Economic Review 93(3)';
const AGARWAL_SOMAINI = 'Agarwal and Somaini (2018), "Demand Analysis Using Strategic Reports", Econometrica 86(2)';
const WANG_ZHOU =
  'Wang and Zhou (2024), "Purchasing Seats in School Choice and Inequality", Quantitative Economics 15(4)';

const SOURCES: Record<Rules['mechanism'], string> = {
  'deferred-acceptance': GALE_SHAPLEY,
  'school-proposing': GALE_SHAPLEY,
  'immediate-acceptance': SCHOOL_CHOICE,
  'serial-dictatorship': SCHOOL_CHOICE,
  'top-trading-cycles': SCHOOL_CHOICE,
  'first-preference-first': AGARWAL_SOMAINI,
  parallel: AGARWAL_SOMAINI,
  'pan-london': AGARWAL_SOMAINI,
  'new-haven': AGARWAL_SOMAINI,
  cambridge: AGARWAL_SOMAINI,
  'paid-seats-stable': WANG_ZHOU,
  'paid-seats-parallel': WANG_ZHOU,
};

export function assumptions(sources: Sources): Block[] {
  const { replay, models } = sources;
  const risk = replay && honestyRisk(replay.result.rules);
  const estimators = [...new Set(models.map(({ result }) => methodOf(result)))].map((estimator) => {
    const names = models.filter(({ result }) => methodOf(result) === estimator).map(({ result }) => `“${result.name}”`);
    return `${names.length > 1 ? 'Models' : 'Model'} ${names.join(', ')}: ${GUIDES[estimator].assumes}`;
  });
  const items = [
    ...(replay
      ? [`The replay takes the lists as submitted, and the rules as the study gives them. ${risk ?? ''}`.trim()]
      : []),
    ...estimators,
    ...policyAssumptions(sources),
  ];
  return items.length > 0 ? [{ type: 'list', items }] : [];
}

/** A sentence about the models and scenarios that have no result, if there are any. */
export function withoutResult({ study, models, scenarios, explorations = [] }: Sources): string | undefined {
  const lacking = (kind: string, wanted: { name: string }[], found: { result: { name: string } }[]): string[] =>
    wanted
      .filter(({ name }) => !found.some(({ result }) => result.name === name))
      .map(({ name }) => `the ${kind} “${name}”`);
  const names = [
    ...lacking('model', study.models, models),
    ...lacking('scenario', study.scenarios, scenarios),
    ...lacking('exploration', study.explorations ?? [], explorations),
  ];
  return names.length > 0 ? `Left out, for want of a result: ${names.join(', ')}.` : undefined;
}

/** The warnings that tell of rows or values dropped, or put in their place. */
const OMISSIONS = /left-out|skipped|filled|missing|footer|repeat|gaps|ties$|dropped|unmatched/;

export function omissions(sources: Sources): Block[] {
  const { profile, privacy } = sources;
  const clean = (text: string): string => scrub(text, privacy, profile.students);
  const steps = (profile.preparation ?? []).map((one) =>
    one.table === 'schools' ? one : { ...one, outcome: clean(one.outcome) },
  );
  const blank = profile.attributes.filter(({ missing }) => missing > 0).map(({ name }) => `“${name}”`);
  const items = [
    withoutResult(sources),
    ...profile.warnings
      .filter(({ code, message }) => OMISSIONS.test(code) && !steps.some(({ step }) => message.includes(step)))
      .map(({ message }) => clean(message)),
    blank.length > 0 && `Some values are blank, and were not filled in: ${blank.join(', ')}.`,
  ].filter((item) => typeof item === 'string');
  if (items.length + steps.length === 0) return [paragraph('No row was left out, and no value was filled in.')];
  return [{ type: 'list', items }, ...preparationBlocks(steps)];
}

export function methods(sources: Sources): Block[] {
  const { study, profile, replay, models, scenarios, privacy } = sources;
  const used = [replay?.result.rules.mechanism, ...scenarios.map(({ result }) => result.spec.rules?.mechanism)];
  const mechanisms = [...new Set(used)].filter((name) => name !== undefined && name !== null);
  const guides = [...new Set(models.map(({ result }) => GUIDES[methodOf(result)]))];
  const groups = Object.entries(study.groups).map(([name, formula]) => [
    name,
    singlesOut(formula, profile) ? WITHHELD : formulaInWords(formula),
  ]);
  const hiding =
    `Confidentiality. Counts of pupils under ${privacy.threshold} are hidden, other than 0, as are shares and means ` +
    'that rest on so few. Further figures are hidden where a total would give one away. Schools and seats are public.';
  return [
    ...mechanisms.map((name) =>
      paragraph(`${MECHANISMS[name].label}. ${MECHANISMS[name].explanation} See ${SOURCES[name]}.`),
    ),
    ...guides.map(({ label, method }) => paragraph(`${label}. ${method}`)),
    ...policyMethods(sources),
    ...(privacy.small(1) ? [paragraph(hiding)] : []),
    ...(groups.length > 0 ? [table('Groups', ['Group', 'Students for whom'], groups, 2)] : []),
  ];
}
