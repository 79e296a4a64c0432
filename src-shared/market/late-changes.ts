import { mean } from '../numerics/summary';
import { didYouMean, InputError } from '../text/errors';
import { msg, type Text } from '../text/message';
import { yesOrNo } from './formula/yes-no';
import { findInRow, type Attribute, type Coordinates, type Lists, type Market, type NumberAttribute } from './market';
import { finderOf, folded } from './names';

/** A family that applies after the offers have gone out. Its attributes go by the names of the students' own. */
export interface LateApplicant {
  id: string;
  row: number;
  /** Schools' ids or names, best first. */
  choices: string[];
  /** A cell's text, and its number or NaN. */
  cells: Record<string, [text: string, number: number]>;
}

/** A file of declines and late applicants, as it was read. */
export interface LateChanges {
  file: string;
  /** `school` is the offer that is declined, where the file says. */
  declines: { id: string; row: number; school?: string }[];
  applicants: LateApplicant[];
}

export function badChange({ file }: LateChanges, row: number, cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'bad-second-round', place: { file, row }, cause, remedy });
}

const cellOf = ({ cells }: LateApplicant, name: string): LateApplicant['cells'][string] | undefined =>
  Object.entries(cells).find(([own]) => own.toLowerCase() === name.toLowerCase())?.[1];

function extended<Kind extends Attribute>(attribute: Kind, changes: LateChanges): Kind {
  const cells = changes.applicants.map((one) => cellOf(one, attribute.name));
  if (attribute.kind === 'text') {
    const levels = [...attribute.levels];
    const codeOf = (text: string): number => {
      const known = levels.includes(text)
        ? levels.indexOf(text)
        : levels.findIndex((one) => folded(one) === folded(text));
      return known < 0 ? levels.push(text) - 1 : known;
    };
    const codes = Int32Array.from([...attribute.codes, ...cells.map((cell) => (cell ? codeOf(cell[0]) : -1))]);
    return { ...attribute, origin: undefined, levels, codes };
  }
  const numbers = cells.map((cell, at) => {
    const value = !cell ? NaN : Number.isNaN(cell[1]) ? yesOrNo(cell[0]) : cell[1];
    if (!cell || !Number.isNaN(value)) return value;
    const cause = msg('market.notNumberOther', { cell: cell[0], name: attribute.name });
    throw badChange(changes, changes.applicants[at].row, cause, msg('market.writeNumberLeave'));
  });
  return { ...attribute, origin: undefined, values: Float64Array.from([...attribute.values, ...numbers]) };
}

/** For each late applicant, the first student who has the same value of an attribute, or -1. */
function alikeIn(attributes: Attribute[], name: string, count: number, late: number): number[] | undefined {
  const attribute = attributes.find((one) => one.name.toLowerCase() === name);
  const values = attribute && (attribute.kind === 'text' ? attribute.codes : attribute.values);
  const isBlank = (value: number): boolean => attribute?.kind === 'text' && value < 0;
  return (
    values &&
    Array.from({ length: late }, (_, at) =>
      isBlank(values[count + at]) ? -1 : values.subarray(0, count).indexOf(values[count + at]),
    )
  );
}

/** A late applicant with no coordinates lives where the students of their area do, on average. */
function homesOf({ students }: Market, changes: LateChanges, attributes: Attribute[]): Coordinates | undefined {
  const [count, area] = [students.ids.length, attributes.find(({ name }) => name.toLowerCase() === 'area')];
  const areas =
    area && (area.kind === 'text' ? Float64Array.from(area.codes, (code) => (code < 0 ? NaN : code)) : area.values);
  const axis = (own: NumberAttribute): NumberAttribute => {
    const all = extended(own, changes);
    for (let late = count; areas && late < all.values.length; late++)
      if (Number.isNaN(all.values[late]))
        all.values[late] = mean(own.values.filter((value, at) => areas[at] === areas[late] && !Number.isNaN(value)));
    return all;
  };
  return students.coordinates && { lat: axis(students.coordinates.lat), lon: axis(students.coordinates.lon) };
}

/** The market with the late applicants after its own students. They have no imported priority, and so go last on it. */
export function withLateApplicants(market: Market, lists: Lists, changes: LateChanges): Market {
  const { students, schools, choiceSets, priorities, travel } = market;
  const [{ applicants }, count] = [changes, students.ids.length];
  if (applicants.length === 0) return market;
  const refuse = (at: number, cause: Text, remedy: Text): never => {
    throw badChange(changes, applicants[at].row, cause, remedy);
  };
  if (market.pairAttributes) refuse(0, msg('market.dataPairsTable'), msg('market.addThemData'));
  const attributes = students.attributes.map((one) => extended(one, changes));
  const [segments, areas] = ['segment', 'area'].map((name) => alikeIn(attributes, name, count, applicants.length));
  const segmented = new Set(choiceSets.setOf).size > 1;
  const known = new Set(students.ids);
  const added = applicants.map(({ id, choices }, at) => {
    if (known.has(id)) refuse(at, msg('market.appliedAlreadyCannot', { id }), msg('market.checkIdRemove'));
    const set = segmented ? choiceSets.setOf[segments?.[at] ?? -1] : choiceSets.setOf[0];
    if (set === undefined) refuse(at, msg('market.lateApplicantNo', { id }), msg('market.giveColumnSegment'));
    const list = choices.map((text) => {
      const school =
        finderOf(market).one(text) ??
        refuse(
          at,
          msg('market.notSchoolData', { text }),
          msg('market.useIdFrom', { guess: didYouMean(text, schools.ids) }),
        );
      return findInRow(choiceSets, set, school) >= 0
        ? school
        : refuse(at, msg('market.notStudentsSegment', { text }), msg('market.checkSchoolSegment'));
    });
    return { set, list: [...new Set(list)] };
  });
  const offsets = [...lists.offsets];
  for (const { list } of added) offsets.push(offsets.at(-1)! + list.length);
  const after = (values: Int32Array, more: number[]): Int32Array => Int32Array.from([...values, ...more]);
  return {
    ...market,
    basis: market.basis ?? market,
    students: {
      ids: [...students.ids, ...applicants.map(({ id }) => id)],
      attributes,
      lottery:
        students.lottery && extended({ kind: 'number', name: 'lottery', values: students.lottery }, changes).values,
      coordinates: homesOf(market, changes, attributes),
    },
    choiceSets: {
      ...choiceSets,
      setOf: after(
        choiceSets.setOf,
        added.map(({ set }) => set),
      ),
    },
    lists: {
      offsets: Int32Array.from(offsets),
      schools: after(
        lists.schools,
        added.flatMap(({ list }) => list),
      ),
    },
    offers: undefined,
    unknownOffers: undefined,
    survey: undefined,
    priorities: priorities && {
      ...priorities,
      offsets: after(
        priorities.offsets,
        added.map(() => priorities.offsets[count]),
      ),
    },
    travel: travel && {
      ...travel,
      areaOf: after(
        travel.areaOf,
        added.map((_, at) => travel.areaOf[areas?.[at] ?? -1] ?? -1),
      ),
    },
  };
}
