import type { DataProfile } from '../../market/data-profile';
import { ownedBy } from '../../market/describe/attribute-options';
import { namesIn, parseFormula } from '../../market/formula/parse';
import { named, type Field } from '../../settings/fields';
import { msg } from '../../text/message';
import type { ModelSpec } from '../keys';

function namesOf(term: string): string[] {
  try {
    return namesIn(parseFormula(term)).map(({ name }) => name);
  } catch {
    return [];
  }
}

/** The level that the others are measured from, where some term has levels. */
export function referenceField({ student, reference }: ModelSpec, profile: DataProfile): Field | false {
  const used = student.flatMap(namesOf);
  if (used.includes('school'))
    return {
      type: 'school',
      key: 'reference',
      label: msg('models.measureSchoolsAgainst'),
      none: msg('models.useFirstSchool'),
    };
  const levels = ownedBy(profile, 'school', 'pair').flatMap(({ name, levels: own = [] }) =>
    used.includes(name) ? own : [],
  );
  return (
    (levels.length > 0 || !!reference) && {
      type: 'choice',
      key: 'reference',
      label: msg('models.measureCategoriesAgainst'),
      none: msg('models.first'),
      options: named(levels),
    }
  );
}
