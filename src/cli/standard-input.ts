const INTERRUPTED = 130;

let finishesOnInterrupt = false;

/** From now on the first Ctrl-C only ends standard input, so that a live pipe still gets its pictures written. */
export function finishOnInterrupt(): void {
  finishesOnInterrupt = true;
}

export async function* standardInputBytes(): AsyncGenerator<Buffer> {
  const interrupt = (): void => {
    process.exitCode = INTERRUPTED;
    process.stdin.destroy();
  };
  // It stays after the input has ended, since the same Ctrl-C ends the pipe's writer, and either may be noticed first.
  if (finishesOnInterrupt) process.once('SIGINT', interrupt);
  try {
    yield* process.stdin;
  } catch (error) {
    if (process.exitCode !== INTERRUPTED) throw error;
  }
}
