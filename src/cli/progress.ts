const REDRAW_MILLISECONDS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** Shows the step that `work` names, with the time so far, on one line of a terminal. Anywhere else it shows nothing. */
export async function withProgress<Result>(
  work: (onProgress: (step: string) => void) => Promise<Result>,
  terminal: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr,
): Promise<Result> {
  if (!terminal.isTTY || process.env.TERM === 'dumb') return work(() => {});
  const start = performance.now();
  let step: string | undefined;
  const draw = (): void => {
    const line = `${step}... ${Math.floor((performance.now() - start) / 1000)} s`;
    if (step) terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || Infinity) - 1));
  };
  const timer = setInterval(draw, REDRAW_MILLISECONDS);
  try {
    return await work((next) => {
      step = next;
      draw();
    });
  } finally {
    clearInterval(timer);
    if (step) terminal.write(CLEAR_LINE);
  }
}
