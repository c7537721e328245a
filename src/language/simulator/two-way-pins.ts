// The wire outside a two-way pin: the chip, a testbench's drivers, and a pull-up or pull-down all meet on it.
import { InputError } from '../../support/errors.js';
import { checkCombinationalLoops } from '../netlist/checks/combinational-loop.js';
import { driversIn } from '../netlist/drivers.js';
import { constantOf, referenceTo, type Expression } from '../netlist/expression.js';
import type { Net, Netlist, Pad, Property } from '../netlist/netlist.js';
import { and, anyOf, assign, choose, not, onesIn, or, plainNet } from '../netlist/nodes.js';
import type { Engine } from './engine.js';
import { readingIn, type Signal } from './signal.js';

/** The inputs through which a testbench acts on the wire: its level at rest, and the bits driven low and high. */
export interface Outside {
  readonly pad: Pad;
  readonly resting: Net;
  readonly low: Net;
  readonly high: Net;
}

const chipLevelOf = ({ output, input }: Pad): Expression => (output ? referenceTo(output) : constantOf(0n, input!));

function noFight({ pad, low, high }: Outside): Property {
  const level = chipLevelOf(pad);
  const contested = or(and(level, referenceTo(low)), and(not(level), referenceTo(high)));
  const problem = (): string =>
    `The chip and the testbench drive the pin ${pad.name} to opposite levels. One of them has to let go first.`;
  const { domain, origin } = pad;
  const enable = referenceTo(pad.enable!);
  return {
    kind: 'assume',
    name: pad.name,
    condition: not(anyOf(contested)),
    enable,
    implied: { shown: contested, problem },
    domain,
    origin,
  };
}

/** The design with the level of each two-way pin worked out from all that drives it. */
export function withPinWires(netlist: Netlist): { netlist: Netlist; wires: Outside[] } {
  const { top } = netlist;
  const wires = (top.pads ?? [])
    .filter(({ enable }) => enable)
    .map((pad): Outside => {
      const [resting, low, high] = ['resting', 'low', 'high'].map((role) =>
        plainNet(`${pad.name}#${role}`, 'input', pad.input),
      );
      return { pad, resting: { ...resting, initial: pad.input!.initial }, low, high };
    });
  if (wires.length === 0) return { netlist, wires };
  const levels = wires.map(({ pad, resting, low, high }) => {
    const outside = and(or(referenceTo(resting), referenceTo(high)), not(referenceTo(low)));
    return assign(pad.input!, choose(referenceTo(pad.enable!), chipLevelOf(pad), outside));
  });
  const wired = {
    ...top,
    nets: [...top.nets, ...wires.flatMap(({ resting, low, high }) => [resting, low, high])],
    statements: [...top.statements, ...levels],
    properties: [...(top.properties ?? []), ...wires.map(noFight)],
  };
  checkCombinationalLoops({ top: wired }, driversIn({ top: wired }));
  return { netlist: { ...netlist, top: wired }, wires };
}

/** Something outside the chip that can drive a pin. */
export interface PinDriver {
  drive(level: number | bigint | boolean): void;
  release(): void;
}

/** A two-way pin, or a row of them, from outside the chip. */
export class Pin {
  private readonly driven = new Map<PinDriver, { name: string; level: bigint }>();

  /** @internal */
  constructor(
    private readonly wire: Outside,
    private readonly engine: Engine,
    /** The level on the wire, whoever drives it. */
    readonly level: Signal,
  ) {}

  /** A resistor that makes the wire high while nothing drives it. */
  pullUp(): this {
    this.level.set(onesIn(this.level.width));
    return this;
  }

  pullDown(): this {
    this.level.set(0);
    return this;
  }

  /** A further driver, which starts released. An open-drain one only ever drives 0. `name` is for errors. */
  driver(name = 'a driver'): PinDriver {
    const driver: PinDriver = {
      drive: (given) => {
        const level = BigInt(readingIn(this.level.net, this.wire.pad.name, given));
        const [, rival] = [...this.driven].find(([other, its]) => other !== driver && its.level !== level) ?? [];
        if (rival) {
          throw new InputError(
            `In cycle ${this.engine.cycle}, ${name} drives the pin ${this.wire.pad.name} to ${level} while ${rival.name} drives it to ${rival.level}. One has to let go first.`,
          );
        }
        this.driven.set(driver, { name, level });
        this.update();
      },
      release: () => {
        this.driven.delete(driver);
        this.update();
      },
    };
    return driver;
  }

  private update(): void {
    const [driven] = this.driven.values();
    this.engine.setInput(this.wire.high, driven?.level ?? 0n);
    this.engine.setInput(this.wire.low, driven ? onesIn(this.level.width) & ~driven.level : 0n);
  }
}
