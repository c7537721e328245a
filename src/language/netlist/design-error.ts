import { FailureError } from '../../support/errors.js';
import { here, locate, type Origin } from './origin.js';

/** A fault in a circuit. The message starts with the `file.ts:line` that has to change. */
export class DesignError extends FailureError {
  override readonly name = 'DesignError';

  constructor(problem: string, origin: Origin = here()) {
    super(`${locate(origin)}: ${problem}`);
  }
}
