import type { BitShape } from './expression.js';

/** A shape as the language writes it. */
export function describeShape({ width, signed, fraction = 0 }: BitShape & { readonly fraction?: number }): string {
  if (fraction > 0) return `${signed ? 'fixed' : 'unsignedFixed'}(${width - fraction}, ${fraction})`;
  return signed ? `signed(${width})` : width === 1 ? 'bit' : `unsigned(${width})`;
}
