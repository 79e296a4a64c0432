import { sentenceCase } from '../admission/describe-rules';
import { RULE_NAMES } from '../admission/rule-names';
import { MODELS } from '../models/registry';

// A message names a study's keys, which the command line needs. The window shows no study, so it uses its own words.

/** Where the window has each part of a study. A part that is one of a list is numbered. */
const PLACES: Record<string, string> = {
  ...RULE_NAMES,
  rules: 'rules',
  schoolSorts: 'rule on list order',
  priorities: 'priority rule',
  eligibility: 'eligibility rule',
  minimumScores: 'minimum score',
  reserves: 'reserve',
  caps: 'cap',
  models: 'model',
  scenarios: 'scenario',
  explorations: 'exploration',
  outcomes: 'breakdowns',
};

/** Only keys that are no ordinary words, since a message also quotes the analyst's own names. */
const KEYS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(RULE_NAMES).filter(([key]) => /[A-Z]/.test(key))),
  feeStep: 'points for each step in the fee',
  payAfter: 'choices tried before paying',
  pastCutoffs: 'past cutoffs',
  pastPaidCutoffs: 'past cutoffs of paid seats',
  correctOutsiders: 'correction for students from outside',
};

const PHRASES: [RegExp, string][] = [
  [/ \(in a scenario, "\w+": null\)/, ''],
  [/, as in "bands": \[.*?\]/, ''],
  [/, or add "rules"( to the study)?/, ''],
  [/Give both "lat" and "lon"/, 'Give both a latitude and a longitude'],
  [/Give "set", or else "multiply" or "add"/, 'Set it to a value, or else multiply it or add to it'],
];

function placeInWords(key: string): string {
  if (key.startsWith('groups.')) return `The group “${key.slice('groups.'.length)}”: `;
  const [, part = '', index] = /^(?:rules\.)?(\w+)(?:\[(\d+)\])?/.exec(key) ?? [];
  const names: Record<string, string> = index === undefined ? { ...PLACES, ...RULE_NAMES } : PLACES;
  if (!Object.hasOwn(names, part)) return '';
  return `${sentenceCase(names[part])}${index === undefined ? '' : ` ${Number(index) + 1}`}: `;
}

export function plainMessage(message: string): string {
  const named = message
    .replace(/^At (.+?): /, (whole, key: string) => (/^\w+($|[.[])/.test(key) ? placeInWords(key) : whole))
    .replace(/the "([a-z-]+)" estimator/g, (whole, name: string) =>
      MODELS.names.includes(name) ? `the method “${MODELS.named(name).label}”` : whole,
    );
  return PHRASES.reduce((text, [phrase, plain]) => text.replace(phrase, plain), named).replace(
    /"(\w+)"/g,
    (whole, key: string) => (Object.hasOwn(KEYS, key) ? `“${KEYS[key]}”` : whole),
  );
}
