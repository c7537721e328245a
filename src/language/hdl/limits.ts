/** Each is far past what an iCE40 holds. They turn a runaway design into a quick error. */
export const LIMITS = {
  width: 4096,
  memoryBits: 2 ** 22,
  nesting: 64,
  expressionDepth: 1000,
  names: 200_000,
} as const;
