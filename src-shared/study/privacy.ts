import { DEFAULT_THRESHOLD } from '../document/report-spec';
import { longestRow, type Attribute, type Market } from '../market/market';
import { EXACT, floorOf, type Privacy } from '../text/privacy';
import type { Study } from './study';

/** The texts that at least `threshold` students have, and the numbers among `wanted` that they do. */
function sharedValues(attribute: Attribute, threshold: number, wanted: Set<number>): string[] {
  const counts = new Map<number, number>();
  if (attribute.kind === 'number' && wanted.size === 0) return [];
  for (const value of attribute.kind === 'text' ? attribute.codes : attribute.values)
    if (attribute.kind === 'text' ? value >= 0 : wanted.has(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].flatMap(([value, count]) =>
    count < threshold ? [] : attribute.kind === 'text' ? attribute.levels[value] : String(value),
  );
}

/** What anyone but the analyst may see of a project. A literal is public if it is a school's, a segment, or common. */
export function privacyOf(market: Market, study: Study): Privacy {
  const threshold = study.report?.threshold ?? DEFAULT_THRESHOLD;
  if (threshold === 0) return EXACT;
  const { students, schools, pairAttributes = [] } = market;
  const formulas = JSON.stringify({ ...study, report: undefined, outcomes: undefined });
  const wanted = new Set(
    Array.from(formulas.matchAll(/(?<=[=>] *)\d[\d.]*|\d[\d.]*(?= *[!=<])/g), ([digits]) => Number(digits)).filter(
      (value) => value >= 100,
    ),
  );
  const floor = floorOf({ threshold });
  const literals = [
    ...schools.ids,
    ...schools.attributes.flatMap((attribute) => sharedValues(attribute, 1, wanted)),
    ...students.attributes.flatMap((attribute) =>
      sharedValues(attribute, attribute.name === 'segment' ? 1 : floor, wanted),
    ),
    // One student has a row for each of their schools.
    ...pairAttributes.flatMap((attribute) => sharedValues(attribute, floor * longestRow(market.choiceSets), wanted)),
  ];
  return { threshold, literals: literals.map((text) => text.trim().toLowerCase()) };
}
