import { drawDistrict, type District } from '@shared/examples/six-schools';
import { Random } from '@shared/numerics/random';
import type { Beliefs } from './fgh/beliefs';
import { bestResponses, type Frictions } from './fgh/best-response';
import { clearMarket, solveEquilibrium, type Equilibrium } from './fgh/equilibrium';

/** The authors' replication files smooth chances of admission with a Cauchy error of this scale. */
const BLUR = 0.0025;

export function districtEquilibrium(students: number, frictions: Frictions, markets: number, seed = 1): Equilibrium {
  const economies = Array.from({ length: markets }, (_, m) =>
    drawDistrict(students, new Random(seed, 'district beliefs', m)),
  );
  return solveEquilibrium(economies, frictions, BLUR);
}

/** A fresh district in which families respond to some beliefs. With none, they list every school truthfully. */
export function playDistrict(
  students: number,
  seed: number,
  play?: { beliefs: Beliefs; frictions: Frictions },
): District & ReturnType<typeof clearMarket> & { listed: Uint8Array } {
  const district = drawDistrict(students, new Random(seed, 'district'));
  const listed = play
    ? bestResponses(district, play.beliefs, play.frictions)
    : new Uint8Array(students * COUNT).fill(1);
  return { ...district, listed, ...clearMarket(district, listed) };
}
