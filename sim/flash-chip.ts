// A serial NOR flash on the four pins, as the W25Q data sheets describe one. It shares no figure with the circuit.
import { falling, first, rising, until } from '../src/language/simulator/index.js';
import type { Process, Signal, Simulation } from '../src/language/simulator/index.js';

export const ERASED = 0xff;
const [PAGE_BYTES, SECTOR_BYTES] = [256, 4096];
const [WAKE, STATUS, WRITE_ENABLE, READ, PROGRAM, ERASE] = [0xab, 0x05, 0x06, 0x03, 0x02, 0x20];
const HEAD_BYTES = 4;
/** Typical times, but for waking, which is the slowest maker's. */
const SECONDS = { waking: 30e-6, program: 0.4e-3, erase: 45e-3 };

/** Erased memory, of at least the size of the smallest flash on a board that the station fits. */
export function blankFlash(leastBytes: number = 0): Uint8Array {
  return new Uint8Array(Math.max(leastBytes, 2 ** 20)).fill(ERASED);
}

/** An erase or a page program: the bytes from `address` on become `bytes`. */
export interface FlashOperation {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** It is powered down at first, as the FPGA leaves it. It ignores all but the status command while it is busy. */
export class FlashChip {
  /** Is told of each operation, before the memory changes. */
  onOperation?: (operation: FlashOperation) => void;
  private awakeFrom = Infinity;
  private busyUntil = 0;
  private mayWrite = false;

  /** Make it before time passes. */
  constructor(
    private readonly sim: Simulation,
    readonly memory: Uint8Array,
  ) {
    sim.start(this.listen(['cs_n', 'sck', 'mosi', 'miso'].map((pin) => sim.signal(`flash_${pin}`))));
  }

  private *listen([select, clock, input, output]: Signal[]): Process<void> {
    for (;;) {
      yield falling(select);
      const heard: number[] = [];
      let [bits, byte] = [0, 0];
      while (!(yield first(rising(clock), until(select, 1)))) {
        byte = ((byte << 1) | input.get()) & 0xff;
        if (++bits % 8 === 0) heard.push(byte);
        yield falling(clock);
        output.set((this.answerAfter(heard) >> (7 - (bits % 8))) & 1);
      }
      output.set(1);
      if (bits % 8 === 0) this.obey(heard);
    }
  }

  private addressIn([, high, middle, low]: readonly number[]): number {
    return ((high << 16) | (middle << 8) | low) % this.memory.length;
  }

  private answerAfter(heard: readonly number[]): number {
    const { seconds } = this.sim;
    if (seconds < this.awakeFrom) return ERASED;
    if (heard[0] === STATUS) return Number(seconds < this.busyUntil) | (Number(this.mayWrite) << 1);
    if (heard[0] !== READ || heard.length < HEAD_BYTES || seconds < this.busyUntil) return ERASED;
    return this.memory[(this.addressIn(heard) + heard.length - HEAD_BYTES) % this.memory.length];
  }

  private obey(heard: readonly number[]): void {
    const [command, { seconds }] = [heard[0], this.sim];
    if (command === WAKE) this.awakeFrom = Math.min(this.awakeFrom, seconds + SECONDS.waking);
    if (seconds < this.awakeFrom || seconds < this.busyUntil) return;
    if (command === WRITE_ENABLE) this.mayWrite = true;
    const isWhole = command === ERASE ? heard.length === HEAD_BYTES : command === PROGRAM && heard.length > HEAD_BYTES;
    if (!this.mayWrite || !isWhole) return;

    const [size, place] = [command === ERASE ? SECTOR_BYTES : PAGE_BYTES, this.addressIn(heard)];
    const address = place - (place % size);
    const bytes = Uint8Array.from(this.memory.subarray(address, address + size));
    if (command === ERASE) bytes.fill(ERASED);
    heard.slice(HEAD_BYTES).forEach((byte, index) => (bytes[(place + index) % size] &= byte));
    this.onOperation?.({ address, bytes });
    this.memory.set(bytes, address);
    this.mayWrite = false;
    this.busyUntil = seconds + (command === ERASE ? SECONDS.erase : SECONDS.program);
  }
}
