import { addOuterProduct, mirrorLower } from '../../numerics/matrix-products';
import { inverseMills, logNormalCdf, normalDensity, quickCdf } from '../../numerics/normal';
import { settingOf, type Design, type Setting } from './design';
import { PlainIntegral, type StudentIntegral } from './integral';
import { Kernel, type KernelTotals } from './kernel';
import { openSchools } from './structure';

type Slopes = Pick<KernelTotals, 'byStudentLoading' | 'bySchoolLoading' | 'byLogScale'>;

/** The likelihood of the observed matching and the cutoffs, with every utility integrated out. */
export class Likelihood {
  private readonly kernel: Kernel;
  private readonly plain: PlainIntegral;
  /** For each enrolled student: the margin at their own school, and the slope of the log likelihood in it. */
  private readonly ownMargin: Float64Array;
  private readonly byOwnMargin: Float64Array;
  private readonly isFull: Uint8Array;

  constructor(readonly design: Design) {
    const { own, screens, full } = design.structure;
    this.kernel = new Kernel(design);
    this.plain = new PlainIntegral(design);
    this.ownMargin = new Float64Array(own.length);
    this.byOwnMargin = new Float64Array(own.length);
    this.isFull = screens.map((_, school) => Number(full.includes(school)));
  }

  /** Makes evaluation fastest near these parameters. */
  aim(parameters: Float64Array): void {
    if (this.kernel.load(settingOf(this.design, parameters))) this.kernel.aim();
  }

  /** Each student's integral at one setting, valid until the next is asked for. */
  integrals(setting: Setting, withGradient: boolean): (student: number) => StudentIntegral {
    const loaded = this.kernel.load(setting);
    return (student) => (loaded ? this.kernel.of(student, withGradient) : undefined) ?? this.plain.of(setting, student);
  }

  /** The log likelihood, with its gradient written to `gradient`. */
  evaluate(parameters: Float64Array, gradient: Float64Array): number {
    const setting = settingOf(this.design, parameters);
    if (!parameters.every(Number.isFinite) || !this.kernel.load(setting)) return -Infinity;
    const totals = this.kernel.totals();
    // Each failure is a placement with a chance under 1e-11, so this many mean a point that no chain could stay at.
    if (totals.failures.length > 20 + this.ownMargin.length / 100) return -Infinity;
    return this.complete(setting, totals, gradient);
  }

  /** The same without the kernel, to check it against. */
  evaluatePlainly(parameters: Float64Array, gradient: Float64Array): number {
    const { outsider } = this.design.structure;
    const failures = [...outsider.keys()].filter((student) => !outsider[student]);
    return this.complete(settingOf(this.design, parameters), { ...this.noSlopes(), logValue: 0, failures }, gradient);
  }

  /** The sum over students of the outer products of their scores. */
  outerProducts(parameters: Float64Array): Float64Array {
    const { outsider } = this.design.structure;
    const setting = settingOf(this.design, parameters);
    const integralOf = this.integrals(setting, true);
    const size = parameters.length;
    const [products, score, slopes] = [new Float64Array(size * size), new Float64Array(size), this.noSlopes()];
    this.admissions(setting);
    for (const student of this.design.structure.bySet) {
      for (const part of Object.values(slopes)) part.fill(0);
      if (!outsider[student]) this.addIntegral(student, integralOf(student), slopes);
      this.addAdmission(student, slopes);
      this.toParameters(slopes, setting, score);
      addOuterProduct(products, score);
    }
    return mirrorLower(products, size);
  }

  /** The gradient of the outsiders' log chances of admission, where the likelihood includes them. */
  outsidersPull(parameters: Float64Array): Float64Array {
    const { outsider, admissionGiven, assigned, screens } = this.design.structure;
    const [setting, slopes, gradient] = [settingOf(this.design, parameters), this.noSlopes(), parameters.slice()];
    this.admissions(setting);
    outsider.forEach((outside, student) => {
      if (!outside || admissionGiven[student] || !screens[assigned[student]]) return;
      this.addAdmission(student, slopes, inverseMills(this.ownMargin[student]));
    });
    this.toParameters(slopes, setting, gradient);
    return gradient;
  }

  private noSlopes(): Slopes {
    const { student, school } = this.design;
    return {
      byStudentLoading: student.zeros(),
      bySchoolLoading: school.zeros(),
      byLogScale: new Float64Array(student.schools),
    };
  }

  private complete(setting: Setting, totals: KernelTotals, gradient: Float64Array): number {
    let logValue = totals.logValue + this.admissions(setting);
    for (const student of totals.failures) {
      const integral = this.plain.of(setting, student);
      logValue += integral.logValue;
      this.addIntegral(student, integral, totals);
    }
    for (let student = 0; student < this.ownMargin.length; student++) this.addAdmission(student, totals);
    this.toParameters(totals, setting, gradient);
    return Number.isNaN(logValue) ? -Infinity : logValue;
  }

  /** Every student cleared their own school's cutoff, and at a full school one of them sits exactly on it. */
  private admissions({ schoolLoadings, cutoffs }: Setting): number {
    const { enrolled, screens, own, admissionGiven } = this.design.structure;
    const { ownMargin, byOwnMargin } = this;
    let logValue = 0;
    for (let school = 0; school < enrolled.length; school++) {
      if (!screens[school]) continue;
      let product = 1;
      let millsSum = 0;
      for (const student of enrolled[school]) {
        const margin = this.design.school.meanAt(schoolLoadings, student, own[student], school) - cutoffs[school];
        const counts = !admissionGiven[student];
        let mills = 0;
        if (margin < -8) {
          if (counts) logValue += logNormalCdf(margin);
          mills = inverseMills(margin);
        } else if (margin < 8 || millsSum < 1e-4) {
          const chance = quickCdf(margin);
          mills = normalDensity(margin) / chance;
          if (counts && (product *= chance) < 1e-200) [logValue, product] = [logValue + Math.log(product), 1];
        }
        ownMargin[student] = margin;
        byOwnMargin[student] = mills;
        millsSum += mills;
      }
      const isFull = this.isFull[school] === 1;
      logValue += Math.log(product) + (isFull ? Math.log(millsSum) : 0);
      for (const student of enrolled[school]) {
        const bySum = isFull ? (ownMargin[student] + byOwnMargin[student]) / millsSum : 0;
        byOwnMargin[student] *= 1 - admissionGiven[student] - bySum;
      }
    }
    return logValue;
  }

  private addAdmission(student: number, { bySchoolLoading }: Slopes, slope = this.byOwnMargin[student]): void {
    if (slope === 0) return;
    const { school: side, structure } = this.design;
    for (let f = 0; f < side.features.length; f++) {
      bySchoolLoading[f * side.schools + structure.assigned[student]] +=
        slope * side.value(f, student, structure.own[student]);
    }
  }

  private addIntegral(student: number, integral: StudentIntegral, slopes: Slopes): void {
    this.design.student.addToLoadings(integral.byMean, student, slopes.byStudentLoading);
    this.design.school.addToLoadings(integral.byMargin, student, slopes.bySchoolLoading);
    const open = openSchools(this.design.structure, student);
    for (let k = 0; k < open.length; k++) slopes.byLogScale[open[k]] += integral.byLogScale[k];
  }

  private toParameters(slopes: Slopes, { scales }: Setting, gradient: Float64Array): void {
    const { student, school, first, structure } = this.design;
    gradient.fill(0);
    student.addToParameters(slopes.byStudentLoading, gradient);
    school.addToParameters(slopes.bySchoolLoading, gradient);
    structure.scaleOf.forEach((s, d) => {
      if (s > 0) gradient[first.scale + s - 1] += slopes.byLogScale[d] / scales[s];
    });
    structure.full.forEach((d, k) => (gradient[first.cutoff + k] = -slopes.bySchoolLoading[d]));
  }
}
