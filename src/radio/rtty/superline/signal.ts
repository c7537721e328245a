import { signed, unsignedFixed } from 'markspace';
import { SAMPLE } from 'markspace/parts';

/** The signal that a demodulator is built for. */
export interface RttySignal {
  readonly markHz: number;
  readonly spaceHz: number;
  readonly baud: number;
}

/** A detector's output, in the steps of a sample. */
export const LEVEL = unsignedFixed(SAMPLE.width, 4);
/** Mark's level less space's, with room for the low-pass filter's overshoot. */
export const VIDEO = signed(SAMPLE.width + 1);

const WIDTH_PER_BAUD = 1.6;

/** The narrowest filter that passes the keying: 73 Hz at 45.45 Bd. */
export function filterWidthHz(baud: number): number {
  return WIDTH_PER_BAUD * baud;
}

/** Why the channel filters cannot tell these tones apart, if they cannot. */
export function separationProblem({ markHz, spaceHz, baud }: RttySignal): string | undefined {
  const shiftHz = Math.abs(markHz - spaceHz);
  const widthHz = filterWidthHz(baud);
  if (shiftHz >= widthHz) return undefined;
  return (
    `Mark at ${markHz} Hz and space at ${spaceHz} Hz are ${Number(shiftHz.toFixed(1))} Hz apart, but at ${baud} Bd ` +
    `each filter is ${Math.ceil(widthHz)} Hz wide and would pass both. Move the tones that far apart, or lower the baud rate.`
  );
}
