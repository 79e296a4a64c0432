import { IMPORTED_PRIORITY } from '@shared/admission/rules/formulas';
import type { AttributeOwner, AttributeProfile, DataProfile } from '@shared/market/data-profile';
import { numbersOf, ownedBy } from '@shared/market/describe/attribute-options';
import type { Option } from '@shared/settings/fields';
import { tr } from '../host/words';
import { useProject } from '../stores/project';

const profile = (): Pick<DataProfile, 'attributes'> => useProject().profile ?? { attributes: [] };

export function attributesOf(...owners: AttributeOwner[]): AttributeProfile[] {
  return ownedBy(profile(), ...owners);
}

export function numericOptions(...owners: AttributeOwner[]): Option[] {
  return numbersOf(profile(), ...owners);
}

/** What a school can rank applicants by, with no formula typed. */
export function measureOptions(): Option[] {
  const [students, schools] = [attributesOf('student'), attributesOf('school')];
  const codes = students.filter(({ kind, name, yesNo }) => kind !== 'binary' && !yesNo && name !== 'segment');
  const shared = codes.flatMap((own) => {
    const theirs = schools.find(({ name }) => name === own.name);
    return theirs
      ? { value: `${own.formula} == ${theirs.formula}`, label: tr('window.forms.sameSchool', { name: own.name }) }
      : [];
  });
  return [
    ...numericOptions('student', 'pair'),
    ...attributesOf('student', 'pair').flatMap(({ formula, name, yesNo }) =>
      yesNo ? { value: `${formula} == 1`, label: name } : [],
    ),
    ...(useProject().profile?.has.priorities
      ? [{ value: IMPORTED_PRIORITY, label: tr('window.forms.importedPriority') }]
      : []),
    ...shared,
    ...codes.map(({ formula, name }) => ({
      value: `${formula} == school`,
      label: tr('window.forms.school', { name }),
    })),
  ];
}
