import type { AppealDraw } from '../../behaviour/population';
import { longestRow } from '../../market/market';
import type { Design } from './design';
import type { FamilyUtilities } from './latent';
import { openSchools, schoolTypesOf } from './structure';

// He, Sinha and Sun's section 4.4 shuts an attribute's terms off to see what keeps a group from a type of school. That
// depends on where the attribute's zero is: for log(tuition), on the currency. So each attribute is also matched,
// which gives every school of the type the attribute's value at the student's favourite school of another type.

interface Driver {
  attribute: string;
  terms: Set<number>;
  /** False for a student's own attribute, which is the same at every school. */
  differs: boolean;
}

/** A term belongs to each school or pair attribute in it, or failing those, to each student attribute. */
function driversOf({ terms }: Design): Driver[] {
  const drivers = new Map<string, Driver>();
  terms.student.forEach(({ variables }, term) => {
    const numeric = variables.filter(({ levels }) => !levels);
    const differs = numeric.some(({ owner }) => owner !== 'student');
    for (const { name, owner } of numeric.filter((variable) => !differs || variable.owner !== 'student')) {
      const key = `${owner} ${name}`;
      if (!drivers.has(key)) drivers.set(key, { attribute: name, terms: new Set(), differs });
      drivers.get(key)!.terms.add(term);
    }
  });
  return [...drivers.values()];
}

/** Means over the members who have schools both of a type and of another. Utilities are divided by `perUnit`. */
export function appealOf(
  design: Design,
  parameters: Float64Array,
  { pairs }: FamilyUtilities,
  members: Uint8Array,
  perUnit: number,
): AppealDraw[] {
  const { structure, student: side } = design;
  const { levelOf } = structure;
  const levels = schoolTypesOf(structure)?.levels ?? [];
  const drivers = driversOf(design);
  const columnsOf = drivers.map(({ terms }) =>
    side.features.flatMap(({ columns }, f) =>
      columns
        .filter(({ term }) => terms.has(term))
        .map(({ parameter, school }) => ({
          f,
          school,
          coefficient: Float64Array.from(parameter, (k) => parameters[k] ?? 0),
        })),
    ),
  );
  const totals = levels.map(() => ({
    count: 0,
    favourite: 0,
    gap: 0,
    removed: drivers.map(() => 0),
    matched: drivers.map(() => 0),
  }));
  const ofLevel = new Int32Array(longestRow(structure.sets));

  members.forEach((member, student) => {
    if (!member) return;
    const open = openSchools(structure, student);
    const utility = pairs.subarray(structure.pairStart[student]);
    totals.forEach((total, level) => {
      let [count, favourite, other] = [0, -Infinity, -1];
      for (let k = 0; k < open.length; k++) {
        if (levelOf[open[k]] === level) favourite = Math.max(favourite, utility[(ofLevel[count++] = k)]);
        else if (other < 0 || utility[k] > utility[other]) other = k;
      }
      if (count === 0 || other < 0) return;
      total.count++;
      total.favourite += favourite;
      total.gap += favourite - utility[other];
      columnsOf.forEach((columns, driver) => {
        const elsewhere = columns.map(({ f, school }) => side.value(f, student, other) * school[open[other]]);
        let [removed, matched] = [-Infinity, -Infinity];
        for (let n = 0; n < count; n++) {
          const k = ofLevel[n];
          let without = utility[k];
          let replacement = 0;
          for (let c = 0; c < columns.length; c++) {
            const { f, school, coefficient } = columns[c];
            without -= coefficient[open[k]] * side.value(f, student, k) * school[open[k]];
            replacement += coefficient[open[k]] * elsewhere[c];
          }
          removed = Math.max(removed, without);
          matched = Math.max(matched, without + replacement);
        }
        total.removed[driver] += removed - favourite;
        total.matched[driver] += matched - favourite;
      });
    });
  });

  return totals.flatMap(({ count, favourite, gap, removed, matched }, level) => {
    const mean = (sum: number): number => sum / count / perUnit;
    const attributes = drivers.map(({ attribute, differs }, d) => ({
      attribute,
      removed: mean(removed[d]),
      ...(differs && { matched: mean(matched[d]) }),
    }));
    return count > 0 ? [{ level: levels[level], favourite: mean(favourite), gap: mean(gap), attributes }] : [];
  });
}
