export const CITATIONS = {
  galeShapley:
    'Gale and Shapley (1962), "College Admissions and the Stability of Marriage", American Mathematical Monthly 69(1)',
  abdulkadirogluSonmez:
    'Abdulkadiroğlu and Sönmez (2003), "School Choice: A Mechanism Design Approach", American Economic Review 93(3)',
  agarwalSomaini: 'Agarwal and Somaini (2018), "Demand Analysis Using Strategic Reports", Econometrica 86(2)',
  fackGrenetHe: 'Fack, Grenet and He (2019), "Beyond Truth-Telling", American Economic Review 109(4)',
  heSinhaSun:
    'He, Sinha and Sun (2024), "Identification and Estimation in Many-to-One Two-Sided Matching Without Transfers", Econometrica 92(3)',
  wangZhou: 'Wang and Zhou (2024), "Purchasing Seats in School Choice and Inequality", Quantitative Economics 15(4)',
};
