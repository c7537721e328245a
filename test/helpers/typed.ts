/** The changes of `uart_rx` that type `text` from `start` seconds on, for a bitstream's `run`. */
export function typed(text, start) {
  const levels = [...Buffer.from(text)].flatMap((byte) => [
    0,
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((at) => (byte >> at) & 1),
    1,
  ]);
  return levels.map((value, index) => ({ pin: 'uart_rx', value, seconds: start + index / 115_200 }));
}
