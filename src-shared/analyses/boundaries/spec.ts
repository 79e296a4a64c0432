import { z } from 'zod';
import type { Interval } from '../../numerics/summary';
import type { BeforeAndAfter, GroupOutcome } from '../../policy/scenario-result';
import { drawCount } from '../../policy/scenario-spec';
import type { Warning } from '../../text/errors';
import type { Aim } from './search';

export const DEFAULT_MOVED = 0.1;
export const PROPOSAL_DRAWS = 50;

/** A search for better catchments. */
export const proposalSchema = z.strictObject({
  name: z.string().trim().min(1),
  /** The largest share of pupils whose catchment may change. */
  mostMoved: z.number().positive().max(1).optional(),
  /** The group whose segregation is the mix. Without one, mix is no aim. */
  group: z.string().optional(),
  model: z.string().optional(),
  draws: drawCount,
});

export type ProposalSpec = z.infer<typeof proposalSchema>;

/** A map's figures if every pupil went to the school of their catchment. */
export interface MapFigures {
  moved: number;
  imbalance: number;
  segregation?: number;
  travel?: number;
}

export interface BoundaryPlan extends MapFigures {
  aim: Aim | 'compromise';
  redraw: Record<string, string>;
  /** What comes of it when families choose. Shares are of all students. It is absent where that did not settle. */
  simulated?: Pick<GroupOutcome, 'winners' | 'losers' | 'firstChoice' | 'unplaced'> & {
    travel?: BeforeAndAfter;
    segregation?: BeforeAndAfter;
    cost?: Interval;
  };
}

export interface ProposalResult {
  name: string;
  spec: ProposalSpec;
  students: number;
  /** Pupils who live in some catchment, and those of them who are in the group. */
  zoned: number;
  members: number;
  draws: number;
  today: MapFigures;
  plans: BoundaryPlan[];
  warnings: Warning[];
}
