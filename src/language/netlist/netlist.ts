import type { BitShape, Enumeration, Expression } from './expression.js';
import type { Origin } from './origin.js';

/** What elaboration gives: a tree of modules on one clock, with one synchronous reset. */
export interface Netlist {
  readonly top: ModuleNetlist;
  readonly clockHz: number;
}

/** One use of a module. No two instances share one, so a `Net` object is unique in the whole design. */
export interface ModuleNetlist {
  /** As the author wrote it: any text, and modules that differ may share it. So for every name in a netlist. */
  readonly name: string;
  /** In the author's order, ports first. Names are unique among them. */
  readonly nets: readonly Net[];
  /** Assignments to this module's outputs, wires and registers, and to its instances' inputs. The last one wins. */
  readonly statements: readonly Statement[];
  readonly instances: readonly Instance[];
  readonly memories: readonly Memory[];
  readonly ticks: readonly Tick[];
}

/**
 * - `input`, `output`, `wire`: combinational. The parent drives an instance's `input` nets and reads its `output` nets.
 * - `register`: takes its assignment at the clock edge, and holds without one.
 * - `read`: the data of a memory's read port.
 * - `tick`: the pulse of a `Tick`.
 */
export type NetKind = 'input' | 'output' | 'wire' | 'register' | 'read' | 'tick';

export interface Net extends BitShape {
  readonly name: string;
  readonly kind: NetKind;
  /** A register's value at power-up and in reset; an input's level with nothing attached. Otherwise zero. */
  readonly initial: bigint;
  /** How many of the bits are behind the binary point. It changes no logic: expressions work on the raw integer. */
  readonly fraction: number;
  readonly enumeration?: Enumeration;
  /** Set on the first register of a synchroniser, which alone may read a pin. */
  readonly synchroniser?: boolean;
  readonly origin: Origin;
}

export type Statement = Assignment | When | Match;

export interface Assignment {
  readonly kind: 'assign';
  readonly target: Net;
  /** May be narrower than the target, and is then extended by its own sign. */
  readonly value: Expression;
  readonly origin: Origin;
}

/** The first branch whose one-bit condition is 1 applies. */
export interface When {
  readonly kind: 'when';
  readonly branches: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

/** No value is in two cases, and each fits the subject. */
export interface Match {
  readonly kind: 'match';
  readonly subject: Expression;
  readonly cases: readonly { readonly values: readonly bigint[]; readonly body: readonly Statement[] }[];
  /** Where the author covered every value or state, the last case stands here, and takes the unused codes too. */
  readonly otherwise: readonly Statement[];
  /** Names the values. */
  readonly enumeration?: Enumeration;
}

export interface Instance {
  readonly name: string;
  readonly module: ModuleNetlist;
  readonly origin: Origin;
}

/** Block RAM. It has 2^`addressWidth` words, so no address is out of range. Its ports rest during reset. */
export interface Memory extends BitShape {
  readonly name: string;
  readonly addressWidth: number;
  /** The first words at power-up. The rest are zero. */
  readonly contents: readonly bigint[];
  readonly reads: readonly ReadPort[];
  /** Absent in a ROM. */
  readonly write?: WritePort;
  /** A read of the word being written gives the old one. `unspecified` lets the chip differ, and saves logic. */
  readonly readDuringWrite: 'old' | 'unspecified';
  readonly origin: Origin;
}

/** `data` starts at zero, and takes the addressed word at each clock edge with `enable` high. */
export interface ReadPort {
  readonly data: Net;
  /** Unsigned, and no wider than the memory's address. */
  readonly address: Expression;
  readonly enable: Expression;
}

export interface WritePort {
  readonly address: Expression;
  readonly data: Expression;
  readonly enable: Expression;
  readonly origin: Origin;
}

/** A one-cycle pulse `step` times in every `modulus` cycles. `lowerTicks` gives its registers. */
export interface Tick {
  readonly pulse: Net;
  /** Low holds the tick at the start of its period. */
  readonly run: Expression;
  /** 1 for a counter. A phase accumulator has a larger step, and a power of two for its modulus. */
  readonly step: number;
  readonly modulus: number;
}
