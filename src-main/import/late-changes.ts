import { yesOrNo } from '@shared/market/formula/yes-no';
import { badChange, type LateApplicant, type LateChanges } from '@shared/market/late-changes';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { markFor, parseNumbers } from './cells/numbers';
import { simplified } from './columns';
import { Reader } from './read/reader';
import { cell, isBlank, type Column } from './table';

const CHOICE = /^(?:choice|preferencia|opcion)(\d+)$/;
const STATUS = ['status', 'action', 'response', 'answer', 'change', 'declined', 'estado', 'respuesta'];

/**
 * A row with choices is a late applicant's, as `choice 1`, `choice 2` and so on, or as `school` and `rank`. A row without
 * is a decline, unless a column of answers says that the family accepts.
 */
export function readLateChanges(file: string, bytes: Uint8Array): LateChanges {
  const { table } = new Reader(new Map([[file, bytes]]), {}).read({ file });
  const changes: LateChanges = { file, declines: [], applicants: [] };
  const named = (...names: string[]): Column | undefined =>
    table.columns.find(({ name }) => names.includes(simplified(name)));
  const [student, school, rank, status] = [named('student'), named('school'), named('rank'), named(...STATUS)];
  if (!student)
    throw new InputError({
      code: 'bad-second-round',
      place: { file },
      cause: msg('import.noColumnStudent'),
      remedy: msg('import.giveNameColumn'),
    });
  const wide = table.columns.filter(({ name }) => CHOICE.test(simplified(name)));
  const others = table.columns.filter((one) => ![student, school, rank, status, ...wide].includes(one));
  const numbers = others.map((column) => parseNumbers(column, markFor(column) ?? '.'));
  const late = new Map<string, LateApplicant & { ranked: [rank: number, school: string][] }>();
  table.origin.rows.forEach((row, at) => {
    const text = (column?: Column): string => (!column || isBlank(cell(column, at)) ? '' : cell(column, at));
    const id = text(student);
    if (!id) throw badChange(changes, row, msg('import.rowNoStudent'), msg('import.fillRemoveRow'));
    const ranked = wide
      .filter(text)
      .map((column): [number, string] => [Number(CHOICE.exec(simplified(column.name))![1]), text(column)]);
    if (text(rank)) {
      if (!/^\d+$/.test(text(rank)) || !text(school))
        throw badChange(changes, row, msg('import.rankMustWhole', { text: text(rank) }), msg('import.giveBothNeither'));
      ranked.push([Number(text(rank)), text(school)]);
    }
    if (ranked.length === 0) {
      const answer = simplified(text(status));
      const ticked = status && simplified(status.name) === 'declined' ? yesOrNo(answer || 'no') : NaN;
      if (ticked === 0 || /^(accept|acept)/.test(answer)) return;
      if (status && ticked !== 1 && !/^(declin|reject|rechaz|renunci)/.test(answer))
        throw badChange(
          changes,
          row,
          msg('import.rowNoChoices', { text: text(status) }),
          msg('import.writeDeclinedAccepted'),
        );
      return void changes.declines.push({ id, row, school: text(school) || undefined });
    }
    const own = late.get(id) ?? { id, row, choices: [], cells: {}, ranked: [] };
    late.set(id, own);
    own.ranked.push(...ranked);
    if (new Set(own.ranked.map(([place]) => place)).size < own.ranked.length)
      throw badChange(changes, row, msg('import.twoSchoolsOne', { id }), msg('import.giveEachRank'));
    others.forEach(
      (column, k) => text(column) && (own.cells[column.name] = [text(column), numbers[k][column.codes[at]]]),
    );
  });
  changes.applicants = [...late.values()].map(({ ranked, ...own }) => ({
    ...own,
    choices: ranked.sort(([a], [b]) => a - b).map(([, id]) => id),
  }));
  return changes;
}
