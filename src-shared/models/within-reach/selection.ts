import { msg, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { Sample } from './likelihood';
import { Mixture, type Frame } from './mixture';
import { HOPELESS, SAFE } from './reach';
import type { Kind } from './result';
import { earnsItsKeep, maximise, thinned, withAnotherClass, withoutKind, type Found } from './search';
import { MOST_CLASSES } from './spec';

/** Models are compared on at most this many families, and the one that is chosen is then fitted to all. */
const TRIAL_FAMILIES = 10_000;
const FEWEST_FOR_MIXTURES = 200;
const FAMILIES_A_PARAMETER = 3;
const SMALLEST_CLASS = 20;
/** Beyond this, each look at the curvature takes minutes. */
const MOST_PARAMETERS = 1500;
/** Progress within a stage is halfway after this many steps. */
const TYPICAL_STEPS = 30;

export interface Selected {
  found: Found;
  sample: Sample;
  /** The fit with every kind that the data could show, before those that it does not need were dropped. */
  allKinds?: Found;
  simplifications: Text[];
}

/** A family shows its kind by what it does about hopeless schools and, at a limit, about risky ones. */
function kindsShown({ evidence: { lengths, reach } }: Sample): Kind[] {
  if (!lengths || !reach) return ['sincere'];
  if (reach.includes(HOPELESS)) return lengths.full > 0 ? ['sincere', 'skipping', 'padding'] : ['sincere', 'skipping'];
  return lengths.full > 0 && reach.some((level) => level !== SAFE) ? ['sincere', 'skipping'] : ['sincere'];
}

/** The classes and kinds that the data supports, starting from the coefficients of one sincere class. */
export function selectMixture(frame: Frame, all: Sample, wanted: number | 'auto', progress: Progress): Selected {
  const simplifications: Text[] = [];
  const enough = all.students.length >= FEWEST_FOR_MIXTURES;
  const kinds: Kind[] = enough ? kindsShown(all) : ['sincere'];
  if (!enough && kindsShown(all).length > 1) simplifications.push(msg('withinReach.thereTooFew'));
  let trial = thinned({ ...all, clearOnly: kinds.length > 1 }, TRIAL_FAMILIES);

  let done = 0;
  const stage = (message: Text): (() => void) => {
    const [from, span] = [done, (1 - done) / 5];
    let steps = 0;
    done += span;
    return () => progress(from + (span * ++steps) / (steps + TYPICAL_STEPS), message);
  };
  const own = frame.free.filter((at) => frame.varying.includes(frame.design.parameters[at].term)).length;
  const hasRoom = ({ mixture }: Found): boolean =>
    enough && own > 0 && mixture.size + own <= Math.min(MOST_PARAMETERS, all.students.length / FAMILIES_A_PARAMETER);
  function withClasses(start: Found): Found {
    let best = start;
    while (best.mixture.classes < (wanted === 'auto' ? MOST_CLASSES : wanted) && hasRoom(best)) {
      const more = withAnotherClass(
        best,
        trial,
        stage(msg('withinReach.tryingTasteClasses', { classes: best.mixture.classes + 1 })),
        wanted === 'auto',
      );
      const smallest = Math.min(...more.mixture.tastesAt(more.point).classShares) * all.students.length;
      if (!more.converged || (wanted === 'auto' && (smallest < SMALLEST_CLASS || !earnsItsKeep(more, best, trial))))
        break;
      best = more;
    }
    return best;
  }

  const start = { coefficients: [frame.fixed], classShares: [1], kindShares: kinds.map(() => 1 / kinds.length) };
  // With no hopeless school to skip, insuring is all that could set a tactician apart.
  const { lengths, reach } = all.evidence;
  const ways = kinds.length === 1 || !lengths?.full ? [false] : reach?.includes(HOPELESS) ? [false, true] : [true];
  const likeliest = (fits: Found[]): Found => fits.reduce((a, b) => (b.logLikelihood > a.logLikelihood ? b : a));
  let found = withClasses(
    likeliest(
      ways.map((insures) =>
        maximise(new Mixture({ ...frame, insures }, 1, kinds), trial, start, stage(msg('withinReach.estimating'))),
      ),
    ),
  );
  const allKinds = kinds.length > 1 ? found : undefined;
  // Sincere families stay in, since only they could have sent any list whatever.
  while (found.mixture.kinds.length > 1) {
    const fewer = likeliest(
      found.mixture.kinds
        .slice(1)
        .map((kind) => withoutKind(found, kind, trial, stage(msg('withinReach.tellingKindsFamily')))),
    );
    if (earnsItsKeep(found, fewer, trial)) break;
    found = fewer;
  }
  const refit = (sample: Sample, message: Text): Found =>
    maximise(found.mixture, sample, found.mixture.tastesAt(found.point), stage(message));
  if (trial.clearOnly && found.mixture.kinds.length === 1) {
    trial = { ...trial, clearOnly: false };
    found = withClasses(refit(trial, msg('withinReach.estimating')));
  }
  const sample = { ...all, clearOnly: trial.clearOnly };
  if (trial.students.length < all.students.length) found = refit(sample, msg('withinReach.estimatingEveryFamily'));

  const { classes } = found.mixture;
  if (wanted === 'auto' ? classes === 1 && !hasRoom(found) : classes < wanted) {
    const why = own === 0 ? msg('withinReach.noTermCan') : msg('withinReach.dataCannotSupport');
    simplifications.push(msg('withinReach.model2', { why, classes: classes === 1 ? msg('withinReach.one') : classes }));
  }
  return { found, sample, allKinds, simplifications };
}
