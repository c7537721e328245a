import type { PlacedSignal, Placement } from '../../fpga/boards/placement.js';
import type { Change } from '../../language/simulator/index.js';
import { wrapperNames } from '../../fpga/wrapper/names.js';
import type { Difference } from './changes.js';

/** A pin on which the source and the synthesised netlist disagree. */
export interface Mismatch {
  readonly cycle: number;
  /** As in the constraints, such as `tuning_led[2]`. */
  readonly pin: string;
  /** The level that the source gives it. The netlist gives the other. */
  readonly expected: number;
}

/** Between a design's signals and the chip's ports, which the board may invert, fan out or leave out. */
export class Pads {
  private readonly placed = new Map<string, { signal: PlacedSignal; port: string }>();
  private readonly widths = new Map<string, number>();
  /** The ports that the board needs at a fixed level. */
  readonly held: readonly Change[];

  constructor(placement: Placement) {
    const names = wrapperNames(placement);
    for (const signal of placement.signals.filter(({ pads }) => pads.length > 0)) {
      this.placed.set(signal.name, { signal, port: names.port(signal) });
      this.widths.set(names.port(signal), signal.pads.length);
    }
    this.held = placement.held.map((pin) => ({ cycle: 0, name: names.port(pin), value: BigInt(pin.level) }));
  }

  isPlaced(name: string): boolean {
    return this.placed.has(name);
  }

  /** Changes of signals as changes of ports. Those of signals that are left out are dropped. */
  onPorts(changes: readonly Change[]): Change[] {
    return changes
      .filter(({ name }) => this.isPlaced(name))
      .map(({ cycle, name, value }) => {
        const { signal, port } = this.placed.get(name)!;
        const levels = signal.pads.reduceRight(
          (above, { bit, inverted }) => (above << 1n) | (((value >> BigInt(bit)) & 1n) ^ BigInt(inverted)),
          0n,
        );
        return { cycle, name: port, value: levels };
      });
  }

  mismatchOf({ cycle, name, expected = 0n, actual = 0n }: Difference): Mismatch {
    const index = [...(expected ^ actual).toString(2)].reverse().indexOf('1');
    const pin = (this.widths.get(name) ?? 1) > 1 ? `${name}[${index}]` : name;
    return { cycle, pin, expected: Number((expected >> BigInt(index)) & 1n) };
  }
}
