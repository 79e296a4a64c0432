import { z } from 'zod';
import type { Rules } from '../admission/rules-spec';
import type { Block } from '../document/blocks';
import type { AttributeProfile, DataProfile } from '../market/data-profile';
import type { Market } from '../market/market';
import type { Fields } from '../settings/fields';
import type { Warning } from '../text/errors';
import type { Text } from '../text/message';
import type { Identification } from './common/identification-result';
import type { TermMenu } from './common/term-options';
import type { Estimator, Fit, FitRuntime, ModelInput } from './estimator';
import type { ModelSpec } from './keys';
import type { FitResult } from './result';
import type { World, WorldInput } from './world';

/** What decides which methods suit a project, before anything is fitted. */
export interface Situation {
  profile: DataProfile;
  rules?: Rules;
  /** What the data has, counting priorities that the rules work out. */
  has: DataProfile['has'];
  /** Why a family might gain by tactics, if it might; and whether it still gains nothing by reordering its list. */
  risk?: Text;
  orderIsTrue: boolean;
}

/** The settings that `recommended` hands on to whichever method it picks. */
export type Wanted = ModelSpec & { school?: string[]; classes?: 'auto' | number };

export interface Choice<Spec = ModelSpec> {
  model: Spec;
  /** The second of the two sentences that the analyst reads. */
  why: Text;
  /** Whether it is only for when no method was made for these rules and data. */
  general?: boolean;
}

/** One side's terms. `tag` marks a ticked one, and `strong` makes the mark stand out. */
export interface TermList {
  key: string;
  menu: TermMenu;
  tag?(term: string): { text: Text; strong: boolean } | undefined;
  warning?: Text;
}

export interface ModelForm {
  /** The default is families' terms alone. With two lists, the form takes the window's whole width. */
  terms?: TermList[];
  fields: Fields;
  more?: { label: Text; fields: Fields };
}

export interface FormView<Result> {
  profile: DataProfile;
  rules?: Rules;
  result?: Result;
  /** What `foresee` says of the `probe`. */
  notices: Warning[];
}

export interface ResultView {
  attributes: AttributeProfile[];
  /** How many of a sampler's parameters get plots. */
  traces: number;
  assumes: Text;
}

/** A method of learning what families, or schools, want: all that the rest of Seatwise knows of it. */
export interface Model<
  Spec extends ModelSpec = ModelSpec,
  State = unknown,
  Result extends FitResult = FitResult,
> extends Estimator<Spec, State, Result> {
  /** Its `estimator` in a study. */
  name: string;
  schema: z.ZodType<Spec> & z.core.$ZodTypeDiscriminable;
  label: Text;
  assumes: Text;
  /** A paragraph for the report's methods, with its citation. */
  method: Text;
  /** Why the data at hand is not enough, if it is not. */
  unavailable(has: DataProfile['has']): Text | undefined;
  /** Its place in the guide to methods, lowest first, and the reason. */
  advise(situation: Situation): { rank: number; reason: Text };
  /** Its offer to `recommended`, where it suits these rules and data. */
  suits?(input: ModelInput<Wanted>): Choice<Spec> | undefined;
  /** The model that does its work, where that is another. */
  resolve?(input: ModelInput<Spec>): ModelSpec;
  /** For a million pairs of a student and a school, from docs/benchmarks.md. Only the order of magnitude carries over. */
  seconds?: number;
  /** Where it stops at a time budget: how many minutes. */
  budget?(model: Spec): number;
  /** Whether it leaves out far homes unless told not to; and whether its scenarios can do without stated rules. */
  ignoresFarHomes?: boolean;
  impliesRules?: boolean;
  /** Why it cannot simulate a scenario, if it cannot. */
  cannotSimulate?: Text;

  form(model: Spec, view: FormView<Result>): ModelForm;
  /** The options that the window starts it with. */
  starting?(profile: DataProfile): Partial<Spec>;
  /** The model to check while its form is being filled in. */
  probe?(model: Spec): Spec;
  /** Whether the data can tell its sides apart, without estimating it. */
  identify?(market: Market, model: Spec): Identification;
  /** Where it is a check on another method: the button that adds it, itself for such a model, and the two compared. */
  checks?: {
    action: Text;
    of(other: ModelSpec, profile: DataProfile): Spec | undefined;
    beside(result: Result, others: FitResult[]): Block[];
  };

  describe(result: Result, view: ResultView): Block[];
  unidentified?(result: Result): boolean;
  /** Whether its utility has a logit's scale, so that coefficients can stand side by side. */
  logitScale?: boolean;
  /** For the table of models side by side. */
  fitMeasures?(result: Result): [label: Text, value: Text | undefined][];
  /** The tests that it ran. `own` is whether a test is about this method. */
  tests?(result: Result): { test: { name: string; statistic: number }; own: boolean }[];
  /** The result as results.json has it. */
  published?(result: Result): object;

  dryRun?: {
    world(input: WorldInput<Spec>): World;
    /** Whether the analyst can say how the simulated families list. */
    behaviours?: boolean;
    /** The model whose quick fit gives the known preferences, where a full fit would take long or not give them. */
    shortcut?(market: Market, model: Spec): ModelSpec;
    quickFit?(input: ModelInput<Spec>, runtime: FitRuntime<Spec>): Promise<Fit<State, Result>>;
  };
}
