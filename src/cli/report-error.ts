import { userLineOf } from '../support/files/package.js';
import { MarkspaceError } from '../support/errors.js';

export const BAD_USAGE = 2;
const FAILED = 1;

function explain(error: unknown): { message: string; status: number } {
  if (error instanceof MarkspaceError) return { message: error.message, status: error.exitStatus };
  const message = error instanceof Error ? error.message : String(error);
  const line = userLineOf(error);
  if (line) return { message: `${line}: ${message}`, status: BAD_USAGE };
  const isFromSystem = error instanceof Error && 'syscall' in error;
  return {
    message: isFromSystem ? message : `${message}\nSet MARKSPACE_DEBUG=1 to see where this happened.`,
    status: FAILED,
  };
}

/** Prints one message, and gives the exit status. */
export function reportError(error: unknown): number {
  const { message, status } = explain(error);
  if (process.env.MARKSPACE_DEBUG) console.error(error);
  process.stderr.write(`markspace: ${message}\n`);
  return status;
}
