import { any, type Condition, type Variable } from '../../sequencer/expression.js';

export const CONTROL_C = 0x03;
export const DELETE = 0x7f;

export const isLineEnd = (key: Variable): Condition => any(key.eq('\r'), key.eq('\n'));
/** Terminals differ in which of the two their Backspace key sends. */
export const isBackspace = (key: Variable): Condition => any(key.eq('\b'), key.eq(DELETE));
