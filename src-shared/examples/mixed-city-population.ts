import { normalCdf } from '../numerics/normal';
import type { Random } from '../numerics/random';
import { roundTo } from './enrolment';

// Made-up students and schools, with means and spreads near He, Sinha and Sun's Tables E.3 and E.4.

export const TYPES = ['public', 'subsidised', 'private'] as const;

/** Each attribute's mean and standard deviation for each type. */
const SCHOOL_MOMENTS = {
  language: [[0.32, 0.13], [0.54, 0.15], [0.7, 0.14]],
  maths: [[0.29, 0.15], [0.55, 0.16], [0.73, 0.15]],
  education: [[12.01, 0.91], [14.73, 1.34], [17.39, 0.81]],
  girls: [[0.53, 0.15], [0.49, 0.12], [0.49, 0.1]],
  income: [[155_000, 22_361], [335_156, 149_783], [1_284_848, 475_573]],
  experience: [[17.89, 6.41], [13.68, 7.81], [18.07, 8.9]],
  tuition: [[4034, 1750], [17_899, 10_548], [57_780, 8117]],
}; // prettier-ignore

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Somewhere in a town about 14 km by 8, with the better off towards the east. */
function placeFor(wealth: number, random: Random): { lat: number; lon: number } {
  const [east, north] = [1.2 * wealth + 3 * random.normal(), 2 * random.normal()];
  return { lat: roundTo(-33 + north / 111.2, 5), lon: roundTo(-71.5 + east / 93.3, 5) };
}

export type Pupil = Record<
  'female' | 'maths' | 'language' | 'score' | 'mother_education' | 'income' | 'lat' | 'lon',
  number
>;

export function drawPupil(random: Random): Pupil {
  const wealth = random.normal();
  const ability = 0.55 * wealth + 0.835 * random.normal();
  const [maths, language] = [0, 1].map(() => 0.87 * ability + 0.493 * random.normal());
  const percentile = (z: number): number => roundTo(normalCdf(z), 3);
  return {
    female: Number(random.uniform() < 0.51),
    maths: percentile(maths),
    language: percentile(language),
    score: percentile((maths + language) / 1.875),
    mother_education: Math.round(clamp(14 + 3.3 * (0.65 * wealth + 0.76 * random.normal()), 4, 22)),
    income: 1000 * Math.round(clamp(Math.exp(12.4 + 0.85 * wealth + 0.13 * wealth * wealth), 50_000, 2_300_000) / 1000),
    ...placeFor(wealth, random),
  };
}

export type Site = Record<
  | 'mean_language' | 'mean_maths' | 'mean_score' | 'mean_mother_education' | 'share_girls'
  | 'median_income' | 'teacher_experience' | 'tuition' | 'lat' | 'lon',
  number
>; // prettier-ignore

export function drawSite(type: number, admits: string, random: Random): Site {
  const standing = random.normal();
  const shock = (correlation: number): number =>
    correlation * standing + Math.sqrt(1 - correlation ** 2) * random.normal();
  const normal = (name: keyof typeof SCHOOL_MOMENTS, correlation: number): number =>
    SCHOOL_MOMENTS[name][type][0] + SCHOOL_MOMENTS[name][type][1] * shock(correlation);
  const pesos = (name: 'income' | 'tuition'): number => {
    const [mean, sd] = SCHOOL_MOMENTS[name][type];
    const variance = Math.log1p((sd / mean) ** 2);
    return 100 * Math.round((mean * Math.exp(Math.sqrt(variance) * shock(0.7) - variance / 2)) / 100);
  };
  const [language, maths] = (['language', 'maths'] as const).map((name) =>
    roundTo(clamp(normal(name, 0.9), 0.05, 0.97), 3),
  );
  return {
    mean_language: language,
    mean_maths: maths,
    mean_score: roundTo((language + maths) / 2, 3),
    mean_mother_education: roundTo(normal('education', 0.7), 2),
    share_girls: admits === 'all' ? roundTo(clamp(normal('girls', 0), 0.1, 0.9), 2) : Number(admits === 'girls'),
    median_income: pesos('income'),
    teacher_experience: roundTo(clamp(normal('experience', 0), 1, 40), 1),
    tuition: pesos('tuition'),
    ...placeFor(type - 1 + 0.5 * standing, random),
  };
}
