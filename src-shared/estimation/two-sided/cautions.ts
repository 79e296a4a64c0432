import { quoteList, type Warning } from '../../contract/errors';
import type { Market } from '../../market/market';
import { decimal } from '../../presentation/format';
import type { SideName, SideTerm } from './features';
import { independentColumns } from './identification';
import type { Side } from './side';
import { informs, type Structure } from './structure';

// Models that can run, but whose numbers need a word of warning.

const notIdentified = (message: string): Warning => ({ code: 'not-identified', message });

/**
 * Each side needs shifters that the other lacks: one that varies by pair, or as many student attributes as there are
 * levels that select (He, Sinha and Sun, Propositions 3.4 and 3.7).
 */
export function shifterWarnings(structure: Structure, terms: Record<SideName, SideTerm[]>): Warning[] {
  const needed = new Set(structure.levelOf.filter((_, school) => structure.screens[school])).size;
  if (needed === 0) return [];
  return (['student', 'school'] as const).flatMap((side) => {
    const other = terms[side === 'student' ? 'school' : 'student'].flatMap(({ variables }) => variables);
    const isOwn = ({ name, owner }: SideTerm['variables'][number]): boolean =>
      owner !== 'school' && !other.some((variable) => variable.name === name && variable.owner === owner);
    const shifters = terms[side].filter(({ variables }) => variables.some(isOwn));
    const own = shifters.flatMap(({ variables }) => variables.filter(isOwn));
    if (own.some(({ owner }) => owner === 'pair') || new Set(own.map(({ name }) => name)).size >= needed) return [];
    const [who, example] = side === 'student' ? ['families', 'distance'] : ['schools', 'a test score'];
    const lack =
      own.length === 0
        ? `Nothing about a student matters to ${who} alone`
        : `Too little matters to ${who} alone for ${needed} sets of coefficients`;
    return notIdentified(
      `${lack}, so only the assumed shape of the model tells the two sides apart. ` +
        `Add a ${side} term that the other side lacks, such as ${example}${own.length > 0 ? ', or use fewer levels' : ''}.`,
    );
  });
}

/** Constants that the data pushes without limit, so that only the prior holds them. */
export function unboundedWarnings(market: Market, structure: Structure, student: Side, size: number): Warning[] {
  const { assigned, outsider, enrolled, shut } = structure;
  const warnings: Warning[] = [];
  const attended = (school: number): boolean => enrolled[school].some((i) => !outsider[i]);
  const used = new Set(
    student.features[0].columns.flatMap((c) => [...c.parameter].filter((_, d) => attended(d) && c.school[d] !== 0)),
  );
  const unchosen = market.schools.ids.filter((_, d) =>
    student.features[0].columns.some(
      (c) => !shut[d] && c.parameter[d] >= 0 && c.school[d] !== 0 && !used.has(c.parameter[d]),
    ),
  );
  if (unchosen.length > 0) {
    warnings.push(
      notIdentified(
        `Nobody enrolled at ${quoteList(unchosen)}, so its constant has no finite estimate: the number shown comes from the prior.`,
      ),
    );
  }
  if (assigned.every((school, i) => school >= 0 || outsider[i]) && spansConstant(student, size)) {
    warnings.push(
      notIdentified(
        'Every student is enrolled, so how much families prefer a school to none has no finite estimate. ' +
          "The level of the families' constants comes from the prior; the differences between them stand.",
      ),
    );
  }
  return warnings;
}

/** Whether the coefficients can raise every school's utility by the same amount. */
function spansConstant(side: Side, size: number): boolean {
  const widened = side.withConstants(new Int32Array(side.schools).fill(size));
  const products = widened.crossProducts(size + 1, informs(side.structure, 'student'));
  let spans = false;
  independentColumns(products, size + 1, [...Array(size + 1).keys()], (column) => (spans ||= column === size));
  return spans;
}

export function capacityWarnings(
  { schools }: Market,
  { enrolled, screens }: Structure,
  schoolTerms: number,
): Warning[] {
  const warnings: Warning[] = [];
  const over = schools.ids.filter((_, d) => schools.selects[d] && enrolled[d].length > schools.seats![d]);
  if (over.length > 0) {
    const message = `More students are enrolled than there are seats at ${quoteList(over)}. Each counts as full, and scenarios take its enrolment as its capacity.`;
    warnings.push({ code: 'over-capacity', message });
  }
  if (schoolTerms > 0 && !screens.includes(1)) {
    warnings.push(
      notIdentified(
        'No school could have turned a student away, so nothing shows what schools value. The school terms are left out.',
      ),
    );
  }
  return warnings;
}

/** Rejected outsiders are not in the data, so the accepted ones make schools look more lenient than they are. */
export function outsiderWarnings(shift: number): Warning[] {
  if (shift < 1) return [];
  const message =
    'Outsiders appear only where a school accepted them, which makes schools look more lenient than they are. ' +
    `Here that moves the estimates by up to ${decimal(shift, 1)} standard errors. Correct for it ("correctOutsiders").`;
  return [{ code: 'outsider-selection', message }];
}

export const RIVAL_PEAK_WARNING = notIdentified(
  'A quite different set of coefficients fits the enrolment almost as well, and the intervals may not cover it. ' +
    'The data may be unable to tell unwanted schools from choosy ones: add a term that only one side cares about.',
);
