import { PAID_CITY_FEE, PAID_CITY_OUTSIDE, PAID_CITY_TASTES } from '@shared/examples/paid-city';
import { parseStudy } from '@shared/study/study';
import { solvedPaidCity } from '../oracles/paid-equilibrium';
import { fit, marketOf } from './studies';

export const PAID_TRUTH = { ...PAID_CITY_TASTES, ...PAID_CITY_FEE, outside_option: PAID_CITY_OUTSIDE };

/** The synthetic city as the importer reads it, with a way to fit its model under other settings. */
export function importedPaidCity(options) {
  const city = solvedPaidCity(options);
  const { data, rules, models } = parseStudy(city.study);
  const market = marketOf(data, city.files);
  const [model] = models;
  const seed = options.seed ?? 1;
  return { ...city, market, rules, model, fit: (changes = {}) => fit(market, { ...model, ...changes }, seed, rules) };
}
