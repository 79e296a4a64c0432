import type { Term } from '../../market/formula/terms';
import { asTyped } from '../../text/cells';
import { InputError, quoteList } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Design } from './design';
import type { Likelihood } from './likelihood';

/** A coefficient is dependent when the others explain all but this share of its variation. */
const DEPENDENT = 1e-10;

type Curvature = Pick<Likelihood, 'information' | 'moments'>;

/** A level fixed at 0, with the coefficients that are measured against it. */
export interface Reference {
  parameter: number;
  others: number[];
}

export interface Identification {
  free: number[];
  references: Reference[];
  /** Levels that never come up among the schools that anybody chose between. */
  unseen: number[];
}

/** A Cholesky factor built one coefficient at a time, which reports those that add nothing. */
class Basis {
  readonly members: number[] = [];
  private readonly rows: Float64Array[] = [];

  constructor(private readonly likelihood: Curvature) {}

  /** Adds a coefficient, or returns the members that it depends on. */
  add(parameter: number): number[] | undefined {
    const { information, moments } = this.likelihood;
    const { members, rows } = this;
    const row = new Float64Array(members.length + 1);
    let left = information[parameter * moments.length + parameter];
    for (let i = 0; i < members.length; i++) {
      let sum = information[parameter * moments.length + members[i]];
      for (let k = 0; k < i; k++) sum -= row[k] * rows[i][k];
      row[i] = sum / rows[i][i];
      left -= row[i] ** 2;
    }
    if (left > DEPENDENT * moments[parameter]) {
      row[members.length] = Math.sqrt(left);
      members.push(parameter);
      rows.push(row);
      return undefined;
    }
    for (let i = members.length - 1; i >= 0; i--) {
      row[i] /= rows[i][i];
      for (let k = 0; k < i; k++) row[k] -= rows[i][k] * row[i];
    }
    return members.filter((member, i) => row[i] ** 2 * moments[member] > DEPENDENT * moments[parameter]);
  }
}

function notIdentified(cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'not-identified', cause: msg('logit.notIdentified', { cause }), remedy });
}

function neverVaries({ formula, varies }: Term): InputError {
  const product = /^[\p{L}\p{N}_]+$/u.test(formula) ? formula : `(${formula})`;
  const remedy = varies === 'student' ? msg('logit.multiplySomethingAbout', { product }) : msg('logit.remove');
  return notIdentified(msg('logit.termSameEvery', { formula: asTyped(formula) }), remedy);
}

/** Whether `term` is `margin` split by further levels, as `distance * type` is of `distance`. */
function refines({ factors: term }: Term, { factors: margin }: Term): boolean {
  return (
    term.numeric.join() === margin.numeric.join() &&
    term.text.length > margin.text.length &&
    margin.text.every((factor) => term.text.includes(factor))
  );
}

/**
 * Decides which coefficients the data can tell apart, from the likelihood at the starting point. Where levels are only known against
 * each other, one is dropped (in each segment, say): one in `preferred`, else the first. Collinear terms are refused.
 */
export function identify(design: Design, atStart: Curvature, preferred: number[]): Identification {
  const { terms, parameters } = design;
  const references: Reference[] = [];
  const unseen: number[] = [];
  const all = new Basis(atStart);

  const simplestFirst = [...terms.keys()].sort((a, b) => terms[a].factors.text.length - terms[b].factors.text.length);
  for (const t of simplestFirst) {
    // The level that is added last is the one found to be dependent.
    const order = design.parametersOfTerm(t).reverse();
    order.sort((a, b) => preferred.indexOf(a) - preferred.indexOf(b));
    const own = new Basis(atStart);
    for (const parameter of order) {
      if (atStart.moments[parameter] === 0) unseen.push(parameter);
      else {
        const others = own.add(parameter);
        if (others) references.push({ parameter, others });
      }
    }
    if (own.members.length === 0) throw neverVaries(terms[t]);

    const before = all.members.length;
    for (const parameter of own.members) {
      const others = all.add(parameter);
      if (!others) continue;
      const involved = [...new Set(others.map((other) => parameters[other].term))].filter((other) => other !== t);
      const adds = all.members.length > before || parameter !== own.members.at(-1);
      if (!adds || !involved.every((other) => refines(terms[t], terms[other]))) {
        const names = [...involved, t].sort((a, b) => a - b).map((term) => terms[term].formula);
        throw notIdentified(msg('logit.termsCollinearEach', { names: quoteList(names) }), msg('logit.removeOneThem'));
      }
      references.push({ parameter, others: others.filter((other) => parameters[other].term === t) });
    }
  }
  return { free: [...all.members].sort((a, b) => a - b), references, unseen };
}
