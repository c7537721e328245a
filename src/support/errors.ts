/** An error whose message is complete for the user: the command line prints it without a stack trace. */
export abstract class MarkspaceError extends Error {
  abstract readonly exitStatus: number;
}

/** Bad usage or input. The message names the cause and the fix. */
export class InputError extends MarkspaceError {
  override readonly name = 'InputError';
  readonly exitStatus = 2;
}

/** A build or a check that ran and failed. */
export class FailureError extends MarkspaceError {
  override readonly name: string = 'FailureError';
  readonly exitStatus = 1;
}
