import { literal } from '../../text/cells';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { AttributeProfile } from '../data-profile';
import { factorsOf, namesIn, parseFormula, type Expression } from '../formula/parse';

const COMPARISONS: Record<string, Text> = {
  '==': msg('market.is'),
  '!=': msg('market.not2'),
  '<': msg('market.below'),
  '<=': msg('market.most'),
  '>': msg('market.above'),
  '>=': msg('market.least2'),
};

const CONNECTIVES: Record<string, Text> = { and: msg('market.and'), or: msg('market.or') };

/** A formula without its quoting, with comparisons in words. */
export function inWords(tree: Expression, nested = false): Text {
  switch (tree.type) {
    case 'number':
      return String(tree.value);
    case 'text':
      return literal(tree.value);
    case 'name':
      return tree.name;
    case 'unary':
      return tree.operator === 'not'
        ? msg('market.not3', { words: inWords(tree.operand, true) })
        : phrase`−${inWords(tree.operand, true)}`;
    case 'call': {
      const [of, share] = tree.args;
      if (tree.name === 'quantile' && share?.type === 'number') {
        return msg('market.point', { Number: Number((share.value * 100).toFixed(6)), words: inWords(of, true) });
      }
      return phrase`${tree.name}(${joined(
        tree.args.map((arg) => inWords(arg)),
        ', ',
      )})`;
    }
    case 'binary': {
      const comparison = COMPARISONS[tree.operator];
      const operator = comparison ?? CONNECTIVES[tree.operator] ?? tree.operator.replace('*', '×');
      // A number that something must equal could be a pupil's id.
      const side = (one: Expression): Text =>
        one.type === 'number' && ['==', '!='].includes(tree.operator) ? literal(String(one.value)) : inWords(one, true);
      const text = phrase`${side(tree.left)} ${operator} ${side(tree.right)}`;
      return nested ? phrase`(${text})` : text;
    }
  }
}

export function formulaInWords(formula: string): Text {
  return inWords(parseFormula(formula));
}

/**
 * Whether a term uses something about the student that the other side's terms do not, which is what tells the two
 * sides apart. Undefined for a term that says nothing about the student.
 */
export function isOneSided(term: string, otherSide: string[], attributes: AttributeProfile[]): boolean | undefined {
  const used = (formula: string): AttributeProfile[] => attributesIn(formula, attributes);
  const own = used(term).filter(({ owner }) => owner !== 'school');
  const others = otherSide.flatMap(used);
  return own.length > 0 ? own.some((attribute) => !others.includes(attribute)) : undefined;
}

export function attributesIn(formula: string, attributes: AttributeProfile[]): AttributeProfile[] {
  return namesIn(parseFormula(formula)).flatMap((name) => attributeNamed(name, attributes) ?? []);
}

function attributeNamed(
  { name, owner }: { name: string; owner?: string },
  attributes: AttributeProfile[],
): AttributeProfile | undefined {
  return attributes.find((one) => one.name.toLowerCase() === name.toLowerCase() && (!owner || owner === one.owner));
}

export interface TermPart {
  text: Text;
  /** Whether it is distance alone. */
  isDistance: boolean;
  binary: boolean;
}

/** A term as what is valued and, if it has factors about the student alone, by whom. */
export function splitTerm(formula: string, attributes: AttributeProfile[]): { who?: TermPart; what?: TermPart } {
  const lookUp = (name: { name: string; owner?: string }): AttributeProfile | undefined =>
    attributeNamed(name, attributes);
  const aboutStudent = (tree: Expression): boolean =>
    namesIn(tree).length > 0 && namesIn(tree).every((name) => lookUp(name)?.owner === 'student');
  const isBinary = (tree: Expression): boolean =>
    tree.type === 'name' ? lookUp(tree)?.kind === 'binary' : tree.type === 'binary' && tree.operator in COMPARISONS;
  const part = (factors: Expression[]): TermPart | undefined => {
    const text = joined(
      factors.map((factor) => inWords(factor, factors.length > 1)),
      ' × ',
    );
    return factors.length > 0
      ? {
          text: phrase`“${text}”`,
          isDistance: factors.length === 1 && factors[0].type === 'name' && factors[0].name === 'distance',
          binary: factors.every(isBinary),
        }
      : undefined;
  };
  const factors = factorsOf(parseFormula(formula));
  return { who: part(factors.filter(aboutStudent)), what: part(factors.filter((factor) => !aboutStudent(factor))) };
}
