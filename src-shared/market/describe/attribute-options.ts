import type { Option } from '../../settings/fields';
import type { AttributeOwner, AttributeProfile, DataProfile } from '../data-profile';

export function ownedBy(
  { attributes }: Pick<DataProfile, 'attributes'>,
  ...owners: AttributeOwner[]
): AttributeProfile[] {
  return attributes.filter(({ owner }) => owners.includes(owner));
}

export function optionsOf(attributes: AttributeProfile[]): Option[] {
  return attributes.map(({ formula, name }) => ({ value: formula, label: name }));
}

export function numbersOf(profile: Pick<DataProfile, 'attributes'>, ...owners: AttributeOwner[]): Option[] {
  return optionsOf(ownedBy(profile, ...owners).filter(({ kind }) => kind !== 'text'));
}
