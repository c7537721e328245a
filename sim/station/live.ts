// The station in real time, with its serial port joined to a real one.
import { setTimeout as sleep } from 'node:timers/promises';
import { ms, seconds } from '../../src/language/hdl/index.js';
import type { Process, Simulation } from '../../src/language/simulator/index.js';
import { SERIAL_BAUD } from '../../src/parts/uart.js';
import { HOST_BAUD } from '../../src/radio/station/host-port.js';
import { SerialPort } from '../../src/support/files/serial-port.js';
import { SerialTerminal } from '../serial-terminal.js';
import { hostLine } from './host-line.js';

const STEP_SECONDS = 0.004;
/** A program that has waited for the port finds the station awake. */
const WARM_UP = ms(50);
const LATE_SECONDS = 1;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs until Ctrl-C, or until the other end of the port has gone. Call it before time passes. */
export async function runLive(sim: Simulation, path: string, isWinkeyer: boolean): Promise<void> {
  const port = await SerialPort.open(path, isWinkeyer ? { baud: HOST_BAUD.slow, stopBits: 2 } : { baud: SERIAL_BAUD });
  const [incoming, outgoing]: [Uint8Array[], number[]] = [[], []];
  const overhear = (byte: number): void => void outgoing.push(byte);
  // A pseudo-terminal takes a paste at any speed, so a terminal's XOFF is obeyed here as well as passed on.
  const line = isWinkeyer ? hostLine(sim, overhear) : new SerialTerminal(sim, { overhear, print() {}, lagSeconds: 0 });
  sim.start(function* (): Process<void> {
    for (yield WARM_UP; ;) {
      if (incoming.length > 0) yield* line.send(incoming.shift()!);
      else yield seconds(STEP_SECONDS / 2);
    }
  });

  let isOver = false;
  const end = (): void => void (isOver = true);
  for (const signal of SIGNALS) process.once(signal, end);
  void (async () => {
    for await (const bytes of port.received()) incoming.push(bytes);
    if (!isOver) console.error(`The other end of ${port.path} has gone.`);
    end();
  })();

  console.error(`The station is on ${port.path}. Ctrl-C ends it.`);
  let [start, baud, hasWarned] = [performance.now(), line.baud, false];
  try {
    for (;;) {
      sim.run(seconds(STEP_SECONDS));
      if (outgoing.length > 0) port.write(Uint8Array.from(outgoing.splice(0))).catch(end);
      if (line.baud !== baud) await port.setBaud((baud = line.baud));
      const ahead = sim.seconds * 1000 - (performance.now() - start);
      if (ahead < -1000 * LATE_SECONDS) {
        if (!hasWarned) console.error('This computer cannot keep up, so the station runs slow.');
        [start, hasWarned] = [start - ahead, true];
      }
      await (ahead > 0 ? sleep(ahead) : new Promise(setImmediate));
      if (isOver) return;
    }
  } finally {
    end();
    for (const signal of SIGNALS) process.off(signal, end);
    await port.close();
  }
}
