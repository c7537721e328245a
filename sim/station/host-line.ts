import type { Simulation } from '../../src/language/simulator/index.js';
import { HOST_BAUD } from '../../src/radio/station/host-port.js';
import { SerialTerminal } from '../serial-terminal.js';

/** A logging program's end of the WinKeyer's port, which keeps to the station's rate. Make it before time passes. */
export function hostLine(sim: Simulation, overhear: (byte: number) => void): SerialTerminal {
  const line = new SerialTerminal(sim, { baud: HOST_BAUD.slow, stopBits: 2, flowControl: false, overhear, print() {} });
  sim.signal('core.host.is_fast').onChange((isFast) => (line.baud = isFast ? HOST_BAUD.fast : HOST_BAUD.slow));
  return line;
}
