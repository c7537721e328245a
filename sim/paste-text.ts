import type { Simulation } from '../src/language/simulator/index.js';
import { foldText } from '../src/radio/shared/fold-text.js';
import type { SerialTerminal } from './serial-terminal.js';

const MOST_SKIPPED_TO_NAME = 20;

/** Pastes the line ends of a text, and the characters that `canSend`. Gives the first of those that it skipped. */
export async function pasteText(
  sim: Simulation,
  terminal: SerialTerminal,
  text: AsyncIterable<string> | Iterable<string>,
  canSend: (character: string) => boolean,
): Promise<string[]> {
  const skipped = new Set<string>();
  // The sender would skip these too, but would take an Escape as an order.
  const isKept = (character: string): boolean => {
    if (character === '\n' || canSend(character)) return true;
    if (skipped.size < MOST_SKIPPED_TO_NAME) skipped.add(character);
    return false;
  };
  for await (const piece of text) await sim.runAsync(terminal.send([...foldText(piece)].filter(isKept).join('')));
  return [...skipped];
}
