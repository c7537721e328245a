// What a simulated station is joined to.
import type { Process, Simulation } from '../../src/language/simulator/index.js';
import { blankFlash, FlashChip } from '../flash-chip.js';
import type { Typist } from '../keyer/operator.js';
import { Ps2Keyboard } from '../ps2-keyboard.js';
import { SerialTerminal } from '../serial-terminal.js';

type Print = (character: string) => void;

/** The status line and the hint about help come before it. */
const NOTICE_LINE = 2;

const hasFlashPins = (sim: Simulation): boolean => 'flash_cs_n' in sim.io;

/** Gives the station a flash, if it has pins for one. */
export function attachFlash(sim: Simulation, memory: Uint8Array = blankFlash()): FlashChip | undefined {
  return hasFlashPins(sim) ? new FlashChip(sim, memory) : undefined;
}

/** Gives `print` each character that goes to the screen, and `greeted` the line on which settings are in use. */
export function readScreen(sim: Simulation, print?: Print, greeted?: (notice: string) => void): void {
  const [shown, greeting] = [sim.signal('core.controller.shown'), ['']];
  const lines = NOTICE_LINE + Number(hasFlashPins(sim));
  shown.onChange((value) => {
    const character = String.fromCharCode(value & 0x7f);
    if (greeting.length > lines) return print?.(character);
    if (character !== '\n') greeting.push(`${greeting.pop()}${character}`);
    else if (greeting.push('') > lines) greeted?.(greeting[NOTICE_LINE].trim());
  });
}

/** Where the serial port belongs to another program, the keyboard and the screen take the terminal's place. */
export function keyboardTypist(sim: Simulation, print?: Print): Typist {
  const keyboard = new Ps2Keyboard({ clock: sim.io.ps2_clock, data: sim.io.ps2_data });
  readScreen(sim, print);
  return {
    send: (text: string): Process<void> => keyboard.type(text),
    sendAtOnce: (code: number): Process<void> => keyboard.type(String.fromCharCode(code)),
  };
}

export function typistFor(sim: Simulation, { host }: { readonly host?: unknown }, print: Print): Typist {
  return host === 'winkeyer' ? keyboardTypist(sim, print) : new SerialTerminal(sim, { print });
}
