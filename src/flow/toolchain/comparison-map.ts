const CONSTANT_OPERAND = /(?<=A_SIGNED && B_SIGNED, )_TECHMAP_CONSTVAL_([AB])_/g;

export const SIGNED_OPERAND = '$& - (A_SIGNED && B_SIGNED && $&[$1_WIDTH-1] ? 1 << $1_WIDTH : 0)';

/**
 * Yosys makes one LUT of a comparison of up to four bits with a constant, and reads a negative constant as positive:
 * `level < -4'sd3` is then always true. This gives the same map with the constant's sign kept.
 */
export function withSignedConstants(map: string): string {
  return map.replace(CONSTANT_OPERAND, SIGNED_OPERAND);
}
