/**
 * What families believe about cutoffs: a sample of them, one vector a simulated market. Schools' cutoffs move together,
 * and the chance of needing a safe school depends on that, so the sample is kept whole and never reduced to margins.
 */
export interface Beliefs {
  /** A school with seats to spare has a cutoff of minus infinity. */
  cutoffs: Float64Array[];
  /**
   * The scale of a Cauchy error round each cutoff, in units of the score. A finite sample makes most schools certain or
   * hopeless, which leaves a family with no reason to list them. The error's long tails keep every chance above nil.
   */
  blur: number;
}

/** The chance of meeting a school's cutoff in each market. */
export function admissionChances(
  { cutoffs, blur }: Beliefs,
  school: number,
  score: number,
  chances: Float64Array,
): void {
  for (let market = 0; market < cutoffs.length; market++) {
    const margin = score - cutoffs[market][school];
    chances[market] = blur > 0 ? 0.5 + Math.atan(margin / blur) / Math.PI : Number(margin >= 0);
  }
}
