import type { Market } from '../../market/market';
import type { CheckFinding, Identification } from '../../models/common/identification-result';
import type { ModelSpec } from '../../models/keys';
import { estimatorFor } from '../../models/registry';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';

/** The check for a model that is being edited. What would stop a run as not identified is one of its findings. */
export function checkIdentification(market: Market, model: ModelSpec): Identification {
  try {
    return estimatorFor(model).identify?.(market, model) ?? { grade: 'identified', findings: [] };
  } catch (error) {
    if (!(error instanceof InputError) || !['not-identified', 'empty-level'].includes(error.problem.code)) throw error;
    const { code, cause, remedy } = error.problem;
    const message = msg('fit.modelCannotRun', { cause: cause });
    const finding: CheckFinding = {
      check: code === 'empty-level' ? 'reach' : 'terms',
      grade: 'not-identified',
      message,
      remedy,
    };
    return { grade: finding.grade, findings: [finding] };
  }
}
