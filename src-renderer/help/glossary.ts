export interface Entry {
  term: string;
  /** Finds the term, in any of its forms, in the text on screen. */
  pattern: RegExp;
  meaning: string;
}

const entry = (term: string, pattern: RegExp, meaning: string): Entry => ({ term, pattern, meaning });

export const GLOSSARY: Entry[] = [
  entry(
    'Attribute',
    /attribute/i,
    'A column of your files that describes a student, a school or the pair of them, such as income or distance.',
  ),
  entry(
    'Average derivative',
    /average.derivative/i,
    'A way to estimate tastes from how the chance of enrolling shifts with each attribute. It assumes less than the main model, and needs far more students.',
  ),
  entry(
    'Bandwidth',
    /bandwidth|kernel/i,
    'How alike two students must be for the method to compare them. Wider is steadier, and blurs more.',
  ),
  entry(
    'Blocking pair',
    /blocking pair/i,
    'A student and a school that they listed above their own, where the school has a spare seat or admitted someone behind them.',
  ),
  entry(
    'Bootstrap',
    /bootstrap|resampl/i,
    'Repeating a calculation on random redraws of the students, to see how far its answer could move by chance.',
  ),
  entry(
    'Calibration',
    /calibrat/i,
    "Moving each school's constant until the model gives it as many first choices as it really had.",
  ),
  entry(
    'Chain',
    /chain/i,
    'One of several separate searches through the values that fit the data. They should end up agreeing.',
  ),
  entry(
    'Coefficient',
    /coefficient/i,
    "How much one more unit of something adds to a school's appeal. Its sign and its size against the others matter, and not its size alone.",
  ),
  entry('Cutoff', /cutoff/i, 'The priority of the last student whom a full school admitted.'),
  entry('Decile', /decile/i, 'A tenth of the students, in order of something such as income.'),
  entry(
    'Deferred acceptance',
    /deferred acceptance/i,
    "Schools hold their best applicants only until a better one comes. With no limit on lists, honesty is each family's best course.",
  ),
  entry('Degrees of freedom', /degrees of freedom/i, 'How many separate things a test compares.'),
  entry(
    'Dissimilarity',
    /dissimilarity|segregation/i,
    'The share of a group that would have to change school for every school to have the same mix.',
  ),
  entry(
    'Divergence',
    /divergence/i,
    'A step at which the search lost its way. More than a few mean that some values were not explored.',
  ),
  entry(
    'Draw',
    /\bdraws?\b/i,
    'One simulated round, or one set of values that fits the data. The spread over many draws gives an interval.',
  ),
  entry(
    'Effective draws',
    /effective draws/i,
    'How many independent draws a search is worth, since each of its draws resembles the last. More make the figures steadier.',
  ),
  entry(
    'Endogenous',
    /endogen/i,
    "Tied to something unseen that also sways the choice, as fees can be to a school's reputation. Its plain estimate is then misleading.",
  ),
  entry(
    'Equilibrium',
    /equilibrium/i,
    "A state in which each family's list is its best, given the chances that everyone's lists produce.",
  ),
  entry('Exposure', /exposure/i, "The share of a typical group member's schoolmates who come from outside the group."),
  entry(
    'First stage',
    /first stage|partial R/i,
    'A check of how strongly the instruments move an endogenous attribute. Where they barely do, the correction cannot be trusted.',
  ),
  entry(
    'Hausman test',
    /hausman/i,
    'Compares tastes estimated from the lists with those from the placements. A large gap suggests that the lists are not truthful.',
  ),
  entry(
    'Identified',
    /identif/i,
    'Whether the data could tell one answer from another, even with very many students. If not, no estimate of it means anything.',
  ),
  entry(
    'Immediate acceptance',
    /immediate acceptance/i,
    'Schools fill their seats for good from first choices, then from second choices. A risky first choice can cost a family its others.',
  ),
  entry(
    'Instrument',
    /instrument/i,
    'Something that moves an attribute or a choice for reasons that have nothing to do with what families want.',
  ),
  entry(
    'Interval',
    /interval|95%/i,
    'The range in which a figure probably lies. It covers chance, and not mistakes in the data or the assumptions.',
  ),
  entry(
    'Justified envy',
    /justified envy/i,
    'A school that a student listed higher admitted someone behind them in its order.',
  ),
  entry(
    'Log-likelihood',
    /likelihood/i,
    'How probable a model makes the choices that were seen. Nearer zero is better, between models of the same choices.',
  ),
  entry(
    'Logit and probit',
    /logit|probit/i,
    'Models in which a family picks the school with the most appeal, part of which is random. They differ in the shape of that part.',
  ),
  entry('Mechanism', /mechanism/i, 'The procedure that turns lists, priorities and seats into placements.'),
  entry(
    'Model',
    /\bmodels?\b/i,
    'A description of what families, and perhaps schools, care about. Seatwise estimates how much from your data.',
  ),
  entry(
    'Numeraire',
    /numeraire|against this cost/i,
    'The cost, usually distance, in whose unit all other tastes are given.',
  ),
  entry(
    'Outside option',
    /outside option/i,
    'Going to none of these schools: for instance a private school, or one elsewhere.',
  ),
  entry(
    'p-value',
    /\bp[ ,]/i,
    'The chance of a gap this large if the assumption being tested were true. A small one is evidence against the assumption.',
  ),
  entry('Posterior', /posterior/i, 'The values that are plausible once the data has been seen.'),
  entry(
    'Prior',
    /\bpriors?\b/i,
    'The values that are taken to be plausible before the data is seen. It matters most where the data says little.',
  ),
  entry(
    'Priority',
    /priorit/i,
    "A student's standing at a school, which decides who gets in when it has too few seats.",
  ),
  entry('R-hat', /r-hat/i, 'How far the chains disagree. It is near 1 when they agree.'),
  entry(
    'Rank condition',
    /rank condition/i,
    "A check that the shifters move enrolment in enough different ways to tell families' tastes from schools'.",
  ),
  entry(
    'Replay',
    /replay/i,
    "Running last year's lists through the rules as you have described them, to check the description.",
  ),
  entry(
    'Reserve',
    /reserve/i,
    'Seats for which a group goes first. A soft reserve gives unfilled seats to others, and a hard one leaves them empty.',
  ),
  entry(
    'Root-mean-square error',
    /root-mean-square/i,
    "The typical size of a model's misses, with large ones counting for more.",
  ),
  entry(
    'Sampler',
    /sampler|gibbs|collapsed/i,
    'The method that searches through the values that fit the data. Gibbs and collapsed are two such methods.',
  ),
  entry('Scenario', /scenario/i, 'A change of policy that Seatwise simulates, and compares with today.'),
  entry(
    'Seed',
    /\bseed\b/i,
    'The number from which all lotteries and simulations start. The same seed gives the same results.',
  ),
  entry(
    'Segment',
    /segment/i,
    'A part of the market, such as a grade, whose students can choose only its own schools.',
  ),
  entry(
    'Shifter',
    /shifter/i,
    'Something that only one side cares about, such as distance for families or a test score for schools.',
  ),
  entry(
    'Shock',
    /shock/i,
    "The part of a school's appeal that the data does not show. Its scale says how large that part is.",
  ),
  entry(
    'Sincere and strategic',
    /sincere|strategic|tactical/i,
    'A sincere family lists schools in its true order. A strategic one weighs its chances, and may skip or reorder them.',
  ),
  entry(
    'Skipping and padding',
    /skip long shots|pad a list/i,
    'A skipping family leaves out schools that it has no hope of. A padding one lists them only where its list has room to spare.',
  ),
  entry('Stable', /stab(le|ility)/i, 'No student and school would both rather have each other than what they got.'),
  entry('Standard deviation', /standard deviation|s\.d\./i, 'How far values typically lie from their mean.'),
  entry(
    'Standard error',
    /standard error/i,
    'How far an estimate would typically move with another sample of students. The truth is usually within two of them.',
  ),
  entry('Study', /study/i, "All of a project's settings, with none of its files or results."),
  entry('Synthetic', /synthetic/i, "Made up by Seatwise's simulator. No student or school in it is real."),
  entry('Term', /\bterms?\b/i, 'One thing that a model lets families or schools care about, such as distance.'),
  entry(
    'Taste class',
    /taste class|classes of taste/i,
    'Families who like the same schools for a reason that your files do not record, such as faith or language.',
  ),
  entry(
    'Top trading cycles',
    /top trading/i,
    'Students may swap the priorities that they hold. No swap is left that would please all in it, but priorities can be overridden.',
  ),
  entry(
    'Utility',
    /utilit/i,
    'A score for how much a family likes a school. Only differences between schools mean anything.',
  ),
  entry(
    'Welfare',
    /welfare/i,
    'How much better or worse off families are by their own tastes, in km of travel or in money where the model allows.',
  ),
  entry(
    'Willingness to travel or pay',
    /willingness/i,
    "The extra distance, or the extra fee, that would just cancel out a school's advantage.",
  ),
];
