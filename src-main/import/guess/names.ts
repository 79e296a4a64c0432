import type { TableName } from '@shared/market/input/data-spec';
import { isWords } from '@shared/market/names';
import { simplified } from '../columns';
import type { Column } from '../table';
import { WORDS } from './words';

const WHOLE = 'name|fullname|nombre|nombrecompleto|nom|nomcomplet|nome|nazev|denomination';
const GIVEN = 'firstnames?|givennames?|forenames?|prenoms?|nombres|vorname|jmeno';
const FAMILY = 'lastname|surname|familyname|apellidos?|nomdefamille|nachname|prijmeni';

/** A header with one of some words, and at most a word for whose it is: "Name of school", but not "Parent's name". */
function headed(words: string, owners: string[]): RegExp {
  const owner = `(?:${owners.join('|')})`;
  return new RegExp(`^(?:${owner}s?)?(?:${words})(?:(?:of|ofthe|del?|du|dela)?${owner})?$`);
}

/** The columns that hold the names of a table's students or schools, from their headers. */
export function nameColumns(columns: Column[], table: TableName): Column[] {
  if (table !== 'students' && table !== 'schools') return [];
  const owners = table === 'students' ? WORDS.student : [...WORDS.school, 'skoly'];
  const find = (pattern: RegExp): Column[] =>
    columns
      .filter(
        ({ name, texts }) => pattern.test(simplified(name).replace(/['’.]/g, '')) && texts.slice(0, 20).some(isWords),
      )
      .slice(0, 1);
  const whole = find(headed(WHOLE, owners));
  const parts =
    table === 'students' ? [...find(headed(GIVEN, owners)), ...whole, ...find(headed(FAMILY, owners))] : whole;
  // Beside a column of ids, one headed just "School" or "Pupil" has the names.
  return parts.length > 0 ? parts : find(new RegExp(`^(?:${owners.join('|')})$`));
}
