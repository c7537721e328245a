import { any, type Condition, type Variable } from '../../sequencer/expression.js';

export const CONTROL_C = 0x03;
/** Receive and transmit, as in fldigi. */
export const CONTROL_R = 0x12;
export const CONTROL_T = 0x14;
export const DELETE = 0x7f;
/** No key has this code. Plus a number, it asks for that message. */
export const MESSAGE_KEY = 0xa0;

export const isLineEnd = (key: Variable): Condition => any(key.eq('\r'), key.eq('\n'));
/** Terminals differ in which of the two their Backspace key sends. */
export const isBackspace = (key: Variable): Condition => any(key.eq('\b'), key.eq(DELETE));
