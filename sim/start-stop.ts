import { seconds } from '../src/language/hdl/index.js';
import type { Process, Simulation } from '../src/language/simulator/index.js';

export type Pin = ReturnType<Simulation['signal']>;

export interface Framing {
  readonly baud: number;
  readonly dataBits: number;
  readonly stopBits: number;
  /** Mark is 0 on the pin. */
  readonly invert?: boolean;
}

/** One start-stop character: a space, the data from its lowest bit, and a mark. */
export function* sendFrame(pin: Pin, data: number, { baud, dataBits, stopBits, invert }: Framing): Process<void> {
  const key = (level: number): void => pin.set(invert ? 1 - level : level);
  const oneBit = seconds(1 / baud);
  key(0);
  yield oneBit;
  for (let place = 0; place < dataBits; place++) {
    key((data >> place) & 1);
    yield oneBit;
  }
  key(1);
  yield seconds(stopBits / baud);
}
