import type { Text } from '../../text/message';
import { studentsPropose } from '../clearing/proposals';
import type { Matching, Round } from '../clearing/round';
import type { Rules } from '../rules-spec';

export interface Mechanism {
  /** As a study names it. */
  name: string;
  label: Text;
  /** Whether the label keeps its capital inside a sentence. */
  properName?: boolean;
  explanation: Text;
  citation: string;
  /** Whether listing schools in their true order is always best, given lists of any length. */
  honestyIsSafe: boolean;
  honesty: Text;
  /** Whether each school has one cutoff in priority, wherever it was listed. */
  oneCutoff?: boolean;
  /** Whether seats are traded, so that no standing at a school decides who gets in. */
  trades?: boolean;
  /** Whether the position on a list comes between priority and the lottery. */
  positionBreaksTies?: boolean;
  /** The rules that only some mechanisms read. The window offers their fields with this one. */
  settings?: (keyof Rules)[];
  /** Whether it needs the sizes of bands, where reading them does not settle that. */
  needsBands?(rules: Rules): boolean;
  /** A rule that it cannot keep, and the rest of a sentence that starts with its label. */
  refuses?(rules: Rules): [keyof Rules, Text] | undefined;
  /** Says so where, under these rules, it is no different from a plainer mechanism. */
  idle?(rules: Rules): Text | undefined;
  /** The round as this mechanism's schools sort it. Only those that have it can keep reserves, caps and shared seats. */
  arrange?(round: Round, rules: Rules): Round;
  run(round: Round, rules: Rules): Matching;
}

/** Most mechanisms are that one loop, and differ only in how a school sorts its applicants. */
export function proposing(mechanism: Omit<Mechanism, 'run'> & Required<Pick<Mechanism, 'arrange'>>): Mechanism {
  return { ...mechanism, run: (round, rules) => studentsPropose(mechanism.arrange(round, rules)) };
}
