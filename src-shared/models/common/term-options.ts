import type { AttributeProfile } from '../../market/data-profile';
import { msg, type Text } from '../../text/message';

export interface TermOption {
  formula: string;
  label: Text;
}

/** A text attribute with more levels than this is a name or an id, not a category. */
const MAX_LEVELS = 60;

export function isUsable({ name, kind, levelCount = 0, min, max }: AttributeProfile): boolean {
  return kind === 'text'
    ? name !== 'segment' && levelCount > 1 && levelCount <= MAX_LEVELS
    : min === undefined || min !== max;
}

/** A skewed amount is also offered as a log. */
export function optionsFor(attributes: AttributeProfile[]): TermOption[] {
  const features = attributes.filter((one) => one.name !== 'school' && isUsable(one));
  return features.flatMap(({ formula, name, kind, min = -1, mean = 0, max = 0 }) => {
    const skewed = kind === 'number' && min >= 0 && max - mean > 2 * (mean - min);
    const log = {
      formula: min > 0 ? `log(${formula})` : `log(1 + ${formula})`,
      label: msg('models.logScale', { name }),
    };
    return [{ formula, label: name }, ...(skewed ? [log] : [])];
  });
}

/** The features of a school that families may care about. */
function schoolFeatures(attributes: AttributeProfile[]): TermOption[] {
  const options = optionsFor(attributes.filter(({ owner }) => owner !== 'student'));
  const school = attributes.find(({ name, owner }) => name === 'school' && owner === 'school');
  return [...options, { formula: school?.formula ?? 'school', label: msg('models.eachSchoolsOwn') }];
}

function studentTraits(attributes: AttributeProfile[]): TermOption[] {
  return optionsFor(attributes.filter(({ owner }) => owner === 'student'));
}

/** What one side's picker offers, and what it calls things. */
export interface TermMenu {
  legend: Text;
  features: TermOption[];
  /** What can make some on this side care more than others. */
  traits: TermOption[];
  who: Text;
  example: string;
}

export function familyMenu(attributes: AttributeProfile[]): TermMenu {
  const [features, traits] = [schoolFeatures(attributes), studentTraits(attributes)];
  return {
    legend: msg('models.whatMayFamilies'),
    features,
    traits,
    who: msg('models.whichStudents'),
    example: 'log(1 + seats)',
  };
}
