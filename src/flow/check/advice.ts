// What to write instead. `name` is the user's own text for the signal.
import type { Construct } from './sites.js';

const INSTEAD: Readonly<Record<Construct, (name: string) => string>> = {
  '&&': (name) => `Use ${name}.and(…) or allOf(…).`,
  '||': (name) => `Use ${name}.or(…) or anyOf(…).`,
  '!': (name) => `Use ${name}.not().`,
  '?:': (name) => `Use select(${name}, …, …).`,
  if: (name) => `Use m.when(${name}, () => { … }).`,
  loop: (name) => `A loop runs while the circuit is built. To wait in hardware, use a register and m.when(${name}, …).`,
  'Boolean()': (name) => `Use ${name}.any().`,
};

const NO_LEVEL = 'so it takes it as always true';
const readIt = (name: string): string => `In a testbench, read it with ${name}.get().`;

export function truthAdvice(construct: Construct, name: string, isProbe: boolean, mayBeMissing: boolean): string {
  const what = construct === 'loop' ? "JavaScript's loop" : `JavaScript's ${construct}`;
  const presence = mayBeMissing ? ` To ask whether it exists, write ${name} !== undefined.` : '';
  return `${what} cannot see the level of the signal ${name}, ${NO_LEVEL}. ${isProbe ? readIt(name) : INSTEAD[construct](name)}${presence}`;
}

export function equalityAdvice(operator: string, name: string, isProbe: boolean): string {
  const instead = isProbe
    ? readIt(name)
    : `Use ${name}.${operator.startsWith('!') ? 'ne' : 'eq'}(…), or .is(…) for a state.`;
  return `JavaScript's ${operator} does not compare the value of the signal ${name}. ${instead} To ask whether two names stand for one signal, use Object.is().`;
}

export function switchAdvice(name: string, isProbe: boolean): string {
  return `JavaScript's switch cannot see the value of the signal ${name}. ${isProbe ? readIt(name) : `Use m.match(${name}, { … }).`}`;
}

export function predicateAdvice(method: string, isProbe: boolean): string {
  const instead = { every: 'Use allOf(...list.map(…)).', some: 'Use anyOf(...list.map(…)).' }[method];
  const advice = isProbe ? readIt('signal') : (instead ?? 'To choose in hardware, use select(…) or m.when(…).');
  return `JavaScript's .${method}() cannot see the level of the signal that this function returns, ${NO_LEVEL}. ${advice}`;
}

export function searchAdvice(method: string, name: string, isProbe: boolean): string {
  return `JavaScript's .${method}() does not compare the value of the signal ${name}. ${isProbe ? readIt(name) : `Use ${name}.isOneOf(…).`}`;
}

export function indexAdvice(name: string, isProbe: boolean): string {
  return `A JavaScript array cannot be indexed by the signal ${name}. ${isProbe ? readIt(name) : `Use m.rom(…) for a table, or m.match(${name}, { … }) to choose among signals.`}`;
}

export function bitAdvice(name: string, index: string): string {
  return `${name} is a signal, not an array. For one bit of it, use ${name}.bit(${index}).`;
}
