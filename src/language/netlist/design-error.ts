import { FailureError } from '../../support/errors.js';
import { locate, type Origin } from './origin.js';

const DEEPEST_FRAME = 60;

/** A fault may be found many calls below the user's line. */
function hereFromAnyDepth(): Origin {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = DEEPEST_FRAME;
  const origin = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}

/** A fault in a circuit. The message starts with the `file.ts:line` that has to change. */
export class DesignError extends FailureError {
  override readonly name = 'DesignError';

  constructor(problem: string, origin: Origin = hereFromAnyDepth()) {
    super(`${locate(origin)}: ${problem}`);
  }
}
