import type { AttributeProfile } from '../data-profile';
import { factorsOf, namesIn, parseFormula, type Expression } from '../formula/parse';

const COMPARISONS: Record<string, string> = {
  '==': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
};

/** A formula without its quoting, with comparisons in words. */
export function inWords(tree: Expression, nested = false): string {
  switch (tree.type) {
    case 'number':
    case 'text':
      return String(tree.value);
    case 'name':
      return tree.name;
    case 'unary':
      return `${tree.operator === 'not' ? 'not ' : '−'}${inWords(tree.operand, true)}`;
    case 'call': {
      const [of, share] = tree.args;
      if (tree.name === 'quantile' && share?.type === 'number') {
        return `the ${Number((share.value * 100).toFixed(6))}% point of ${inWords(of, true)}`;
      }
      return `${tree.name}(${tree.args.map((arg) => inWords(arg)).join(', ')})`;
    }
    case 'binary': {
      const comparison = COMPARISONS[tree.operator];
      const operator = comparison ?? tree.operator.replace('*', '×');
      const text = `${inWords(tree.left, true)} ${operator} ${inWords(tree.right, true)}`;
      return nested ? `(${text})` : text;
    }
  }
}

export function formulaInWords(formula: string): string {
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
  text: string;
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
    const text = factors.map((factor) => inWords(factor, factors.length > 1)).join(' × ');
    return factors.length > 0 ? { text: `“${text}”`, binary: factors.every(isBinary) } : undefined;
  };
  const factors = factorsOf(parseFormula(formula));
  return { who: part(factors.filter(aboutStudent)), what: part(factors.filter((factor) => !aboutStudent(factor))) };
}
