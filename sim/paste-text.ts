import type { Simulation } from '../src/language/simulator/index.js';
import { plainText } from './plain-text.js';
import type { SerialTerminal } from './serial-terminal.js';

const MOST_SKIPPED_TO_NAME = 20;

/** Pastes the line ends of a text, and the signs that `canSend`. Gives the first of those that it skipped. */
export async function pasteText(
  sim: Simulation,
  terminal: SerialTerminal,
  text: AsyncIterable<string> | Iterable<string>,
  canSend: (sign: string) => boolean,
  signs: RegExp = /./gsu,
): Promise<string[]> {
  const skipped = new Set<string>();
  // The sender would skip these too, but would take an Escape as an order.
  const isKept = (character: string): boolean => {
    if (character === '\n' || canSend(character)) return true;
    if (skipped.size < MOST_SKIPPED_TO_NAME) skipped.add(character);
    return false;
  };
  for await (const piece of plainText(text))
    await sim.runAsync(terminal.send((piece.match(signs) ?? []).filter(isKept).join('')));
  return [...skipped];
}
