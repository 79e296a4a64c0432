import { paragraph, table, type Block } from '../../../document/blocks';
import { formulaInWords } from '../../../market/describe/term-words';
import { decimal, digitsFor, plural, rounded } from '../../../text/format';
import type { SchoolAttributes } from './effects';

/** What schools' attributes are worth, once it is allowed that schools also differ in ways that are not recorded. */
export function schoolAttributeBlocks({ schoolAttributes }: { schoolAttributes?: SchoolAttributes }): Block[] {
  if (!schoolAttributes) return [];
  const { schools, residualSd, perKm, coefficients } = schoolAttributes;
  const rows = coefficients.map(({ term, level, estimate, se, low, high }) => [
    level === undefined ? formulaInWords(term) : `${formulaInWords(term)}: ${level}`,
    ...[estimate, low, high].map((value) => decimal(value / (perKm ?? 1), digitsFor(se / (perKm ?? 1), 2))),
  ]);
  const unit = perKm ? 'km' : 'utility units';
  return [
    { type: 'heading', text: "What a school's attributes are worth" },
    paragraph(
      `The intervals above treat every student as fresh evidence on these, but there are only ${plural(schools, 'school')}, ` +
        `and what is not recorded sets them apart by about ${rounded(residualSd / (perKm ?? 1), 2)} ${unit}. Quote the figures below, which ` +
        'allow for that. Scenarios that change an attribute use them. They can still be biased: a dear school may be good in other ways.',
    ),
    table(`The worth of one more unit, in ${unit}`, ['Attribute', 'Estimate', '95% from', '95% to'], rows),
  ];
}
