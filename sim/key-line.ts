import { bitsPerSecond } from '../src/radio/bas2/dividers.js';
import type { bas2 } from '../src/radio/bas2/design.js';
import type { SettingsOf } from '../src/fpga/design/index.js';
import { seconds } from '../src/language/hdl/index.js';
import type { Simulation } from '../src/language/simulator/index.js';
import { FailureError } from '../src/support/errors.js';
import { plainText } from './plain-text.js';
import { SerialTerminal } from './serial-terminal.js';
import { Teleprinter } from './teleprinter.js';

/** Keys text on BAS-2's line pin, and prints what leaves its serial pin. Gives the characters that have no key. */
export async function keyLine(
  sim: Simulation,
  settings: SettingsOf<typeof bas2>,
  text: AsyncIterable<string>,
  print: (character: string) => void,
): Promise<string[]> {
  const baud = bitsPerSecond(settings.baud);
  const teleprinter = new Teleprinter(sim.io.line_in, { ...settings, baud });
  const terminal = new SerialTerminal(sim, { print });
  sim.run(seconds(1 / baud));
  for await (const piece of plainText(text)) await sim.runAsync(teleprinter.type(piece));
  if (terminal.framingErrors > 0) throw new FailureError('uart_tx sent a byte without its stop bit.');
  return [...teleprinter.missing];
}
