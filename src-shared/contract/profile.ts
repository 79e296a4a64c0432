import type { Warning } from './errors';

export type AttributeOwner = 'student' | 'school' | 'pair';

export interface AttributeProfile {
  name: string;
  /** The name as a formula needs it: qualified and quoted where that is necessary. */
  formula: string;
  owner: AttributeOwner;
  kind: 'number' | 'binary' | 'text';
  missing: number;
  min?: number;
  mean?: number;
  max?: number;
  levelCount?: number;
  /** The first levels of a text attribute. */
  levels?: string[];
}

/** What the window and the report know about the data. It holds no table of pupils. */
export interface DataProfile {
  students: number;
  schools: number;
  seats?: number;
  applications?: number;
  segments?: number;
  has: Record<'choices' | 'priorities' | 'pairs' | 'assigned' | 'lottery' | 'seats' | 'distance', boolean>;
  attributes: AttributeProfile[];
  warnings: Warning[];
}
