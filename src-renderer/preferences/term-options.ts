import type { AttributeProfile } from '@shared/contract/profile';

export interface TermOption {
  formula: string;
  label: string;
}

/** A text attribute with more levels than this is a name or an id, not a category. */
const MAX_LEVELS = 60;

function isUsable({ name, kind, levelCount = 0, min, max }: AttributeProfile): boolean {
  return kind === 'text'
    ? name !== 'segment' && levelCount > 1 && levelCount <= MAX_LEVELS
    : min === undefined || min !== max;
}

/** The features of a school that families may care about. A skewed amount is also offered as a log. */
export function schoolFeatures(attributes: AttributeProfile[]): TermOption[] {
  const features = attributes.filter((one) => one.owner !== 'student' && one.name !== 'school' && isUsable(one));
  const options = features.flatMap(({ formula, name, kind, min = -1, mean = 0, max = 0 }) => {
    const skewed = kind === 'number' && min >= 0 && max - mean > 2 * (mean - min);
    const log = { formula: min > 0 ? `log(${formula})` : `log(1 + ${formula})`, label: `${name}, on a log scale` };
    return [{ formula, label: name }, ...(skewed ? [log] : [])];
  });
  const school = attributes.find(({ name, owner }) => name === 'school' && owner === 'school');
  return [...options, { formula: school?.formula ?? 'school', label: "Each school's own appeal" }];
}

export function studentTraits(attributes: AttributeProfile[]): TermOption[] {
  const traits = attributes.filter((one) => one.owner === 'student' && isUsable(one));
  return traits.map(({ formula, name }) => ({ formula, label: name }));
}
