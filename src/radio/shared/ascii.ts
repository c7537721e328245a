/** ASCII's control codes, as far as they are used. */
export const ENQUIRY = 0x05;
export const BELL = 0x07;
export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;
export const XON = 0x11;
export const XOFF = 0x13;
export const ESCAPE = 0x1b;
