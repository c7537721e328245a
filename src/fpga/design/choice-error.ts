import { InputError } from '../../support/errors.js';

/** A fault in one setting or pin override. `key` is its name as typed, so that a config file's line can be added. */
export class ChoiceError extends InputError {
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

export function blaming<Result>(key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new ChoiceError(key, error.message) : error;
  }
}
