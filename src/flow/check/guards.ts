// Untyped code is checked as it runs: each doubtful test goes through a function that refuses a signal.

export interface Guard {
  readonly start: number;
  readonly end: number;
  /** Of a comparison. */
  readonly operator?: { readonly start: number; readonly end: number };
  readonly message: string;
}

// Declarations are hoisted, so these can follow the user's last line and leave the line numbers alone.
const HELPERS = `
function __markspace_isSignal(value) {
  return typeof value === 'object' && value !== null && ('reinterpret' in value || 'onChangeBig' in value);
}
function __markspace_refuse(value, message, caller) {
  const error = new Error('onChangeBig' in value ? message + ' In a testbench, read it with .get().' : message);
  Error.captureStackTrace?.(error, caller);
  throw error;
}
function __markspace_test(message, value) {
  return __markspace_isSignal(value) ? __markspace_refuse(value, message, __markspace_test) : value;
}
function __markspace_compare(message, left, operator, right) {
  const [signal, other] = __markspace_isSignal(left) ? [left, right] : [right, left];
  if (__markspace_isSignal(signal)) {
    const isLevel = typeof other === 'number' || typeof other === 'bigint' || other === true;
    const isState = (signal.shape ?? signal.net)?.enumeration?.members.includes(other);
    if (isLevel || isState || __markspace_isSignal(other)) __markspace_refuse(signal, message, __markspace_compare);
  }
  return (operator.length === 3 ? left === right : left == right) === operator.startsWith('=');
}
`;

interface Insertion {
  readonly at: number;
  readonly text: string;
  /** At one place, inner guards close first and outer guards open first. */
  readonly order: number;
}

function insertionsFor({ start, end, operator, message }: Guard, length: number): Insertion[] {
  const size = end - start;
  const opening = ` __markspace_${operator ? 'compare' : 'test'}(${JSON.stringify(message)}, (`;
  const around = [
    { at: start, text: opening, order: 3 * length - size },
    { at: end, text: '))', order: size },
  ];
  if (!operator) return around;
  return [...around, { at: operator.start, text: "), '", order: length }, { at: operator.end, text: "', (", order: 0 }];
}

/** The same source, on the same lines, with its guards in place. */
export function withGuards(source: string, guards: readonly Guard[]): string {
  if (guards.length === 0) return source;
  const insertions = guards.flatMap((guard) => insertionsFor(guard, source.length));
  insertions.sort((a, b) => a.at - b.at || a.order - b.order);
  const pieces = insertions.map(({ at, text }, index) => source.slice(insertions[index - 1]?.at ?? 0, at) + text);
  return pieces.join('') + source.slice(insertions.at(-1)!.at) + HELPERS;
}
