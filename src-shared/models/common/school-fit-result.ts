export interface SchoolFit {
  school: string;
  name?: string;
  actual: number;
  /** What the model expects from fresh shocks, which know nothing of what each family did. */
  fitted: number;
  /** The same before the constants were calibrated, where they were. */
  uncalibrated?: number;
  /** Whether the model, before any calibration, misses by much more than chance would. */
  poor?: boolean;
}

/** Demand by school, real against fitted. Misses are mean absolute differences over schools, in students. */
export interface FirstChoiceFit {
  /** Placements stand in where there are no lists. */
  counts: 'first-choices' | 'placements';
  miss: number;
  uncalibratedMiss?: number;
  /** About what a model that is right would miss by. */
  chanceMiss: number;
  schools: SchoolFit[];
}
