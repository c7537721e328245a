import { bit, input, output, range, unsigned } from 'markspace';

export const LINES = 16;
export const PLACES_PER_LINE = 64;

/** Line × 64 + place, both from zero. */
export const SCREEN_ADDRESS = range(LINES * PLACES_PER_LINE);
/** The low six bits of ASCII, from space to underscore. */
export const SCREEN_CODE = unsigned(6);

export const screenCode = (character: string): number => character.charCodeAt(0) % 2 ** SCREEN_CODE.width;

export const SCREEN_SPACE = screenCode(' ');

/** `code` is stored at `address` in each cycle in which `request` is high. */
export const screenInputs = { request: input(bit), address: input(SCREEN_ADDRESS), code: input(SCREEN_CODE) };
export const screenOutputs = { request: output(bit), address: output(SCREEN_ADDRESS), code: output(SCREEN_CODE) };
