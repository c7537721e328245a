import type { Pad, Placement } from '../../fpga/boards/placement.js';
import type { Change } from '../../language/simulator/index.js';
import { bitOf, PAD_ROLES, wrapperNames } from '../../fpga/wrapper/names.js';
import { portOfPin } from './pin-cells.js';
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
  /** By the name of a port of the design: the ports of the chip that it reaches, each with its pins. */
  private readonly placed = new Map<string, { pads: readonly Pick<Pad, 'bit' | 'inverted'>[]; port: string }[]>();
  private readonly widths = new Map<string, number>();
  /** The ports that the board needs at a fixed level. */
  readonly held: readonly Change[];

  constructor(placement: Placement) {
    const names = wrapperNames(placement);
    for (const signal of placement.signals.filter(({ pads }) => pads.length > 0)) {
      const { special, pads } = signal;
      const port = names.port(signal);
      this.widths.set(port, pads.length);
      if (!special) this.placed.set(signal.name, [{ pads, port }]);
      for (const role of PAD_ROLES.filter((each) => special?.[each])) {
        const ports = pads.map((pad, index) => ({
          pads: [role === 'enable' ? { bit: 0, inverted: false } : pad],
          port: portOfPin(bitOf(port, pads.length, index), role),
        }));
        this.placed.set(special![role]!.name, ports);
      }
    }
    this.held = placement.held.map((pin) => ({ cycle: 0, name: names.port(pin), value: BigInt(pin.level) }));
  }

  isPlaced(name: string): boolean {
    return this.placed.has(name);
  }

  /** Changes of signals as changes of ports. Those of signals that are left out are dropped. */
  onPorts(changes: readonly Change[]): Change[] {
    return changes.flatMap(({ cycle, name, value }) =>
      (this.placed.get(name) ?? []).map(({ pads, port }) => {
        const levels = pads.reduceRight(
          (above, { bit, inverted }) => (above << 1n) | (((value >> BigInt(bit)) & 1n) ^ BigInt(inverted)),
          0n,
        );
        return { cycle, name: port, value: levels };
      }),
    );
  }

  /** Whether the source says what this port of the chip should do. An open-drain pin has no `output`, for one. */
  isCompared(port: string): boolean {
    return (
      [...this.placed.values()].flat().some((each) => each.port === port) || this.held.some(({ name }) => name === port)
    );
  }

  mismatchOf({ cycle, name, expected = 0n, actual = 0n }: Difference): Mismatch {
    const index = [...(expected ^ actual).toString(2)].reverse().indexOf('1');
    const pin = (this.widths.get(name) ?? 1) > 1 ? `${name}[${index}]` : name;
    return { cycle, pin, expected: Number((expected >> BigInt(index)) & 1n) };
  }
}
