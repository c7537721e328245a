// The numbers that pass between the blocks of the matched demodulator.
import { signed, unsigned, type Value } from 'markspace';
import { SAMPLE } from 'markspace/parts';

/** An oscillator's phase, as a share of one turn. One step a sample is 0.24 Hz. */
export const PHASE = unsigned(15);
/** How far the receiver is mistuned, in phase steps: up to 31 Hz either way. */
export const DRIFT = signed(8);
/** The share of a slice that one sample takes. */
export const BAUD_STEP = unsigned(16);

export const OSCILLATOR_PEAK = 7;
export const OSCILLATOR = signed(4);
/** The oscillator is never -8, which saves a bit. */
export const PRODUCT = signed(SAMPLE.width + OSCILLATOR.width - 1);

/** The mixer and the filter serve four channels in turn: mark cosine, mark sine, space cosine and space sine. */
export const CHANNELS = 4;
export const CHANNEL = unsigned(2);
export const isSine = (channel: Value): Value => channel.bit(0);
export const isSpace = (channel: Value): Value => channel.bit(1);

/** Behind the filter, time goes in slices of a bit, so nothing there depends on the baud rate. */
export const SLICES_PER_BIT = 16;
const DATA_BITS = 5;
/** A frame is the mark before a character, its start bit, its data bits and its stop bit. */
export const FRAME_BITS = DATA_BITS + 3;
/** A slice's number, which goes round once in a frame. */
export const SLICE = unsigned(Math.log2(FRAME_BITS * SLICES_PER_BIT));
export const endsBit = (slice: Value): Value => slice.low(Math.log2(SLICES_PER_BIT)).all();

export const LEVEL_BITS = 14;
/** One channel summed over the last bit time. */
export const SUM = signed(LEVEL_BITS + 1);
/** A tone's strength over the last bit time. */
export const LEVEL = unsigned(LEVEL_BITS);
/** Mark's level less space's. */
export const BALANCE = signed(LEVEL_BITS + 1);
/** Levels added over a frame. */
export const SCORE = signed(LEVEL_BITS + Math.log2(FRAME_BITS) + 1);
export const NOISE = unsigned(LEVEL_BITS + Math.log2(FRAME_BITS));
export const CODE = unsigned(DATA_BITS);

/** -value - 1, which needs no adder. */
export const nearlyNegated = (value: Value): Value =>
  (value.shape.signed ? value : value.extend(value.width + 1).asSigned()).not();
