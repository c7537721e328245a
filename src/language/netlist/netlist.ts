import type { BitShape, Enumeration, Expression, Spelling } from './expression.js';
import type { Origin } from './origin.js';

/** What elaboration gives: a tree of modules, on a main clock with a synchronous reset. */
export interface Netlist {
  readonly top: ModuleNetlist;
  /** The rate of the main clock. */
  readonly clockHz: number;
}

/**
 * A further clock, with a synchronous reset of its own. One object stands for it in the whole design, and whatever
 * has no `domain` is on the main clock. No two clocks have a known phase. `domainsIn` lists them.
 */
export interface Domain {
  /** Unique in the design. In Verilog its ports are `<name>_clk` and `<name>_reset`. */
  readonly name: string;
  readonly hz: number;
  readonly source: 'pin' | 'pll' | 'oscillator';
  readonly origin: Origin;
}

/** When something with state takes a new value. */
export interface Clocked {
  readonly domain?: Domain;
  /** Only in foreign modules: at the falling edge, half a period after the rising one. */
  readonly falling?: boolean;
  /** Reset means nothing to it: it starts at its initial value and always runs. So is all in a foreign module. */
  readonly ignoresReset?: boolean;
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
  /** The clock that is `clk` in this module's Verilog. */
  readonly domain?: Domain;
  readonly properties?: readonly Property[];
  /** The ports that are more than plain inputs and outputs. Only those of the top module become pins. */
  readonly pads?: readonly Pad[];
  /** Set when the module was written in Verilog. Its netlist is then only for simulation and proofs. */
  readonly foreign?: ForeignVerilog;
  readonly description?: string;
}

/** Judged at each rising edge of its clock outside reset, on the values before the edge, if `enable` is high. */
export interface Property {
  readonly kind: 'assert' | 'assume' | 'cover';
  /** Unique in the module. */
  readonly name: string;
  readonly condition: Expression;
  /** The `when`s around it. */
  readonly enable: Expression;
  readonly domain?: Domain;
  /**
   * Set on an assertion that the language added, such as that a range holds no larger number. It need not be judged
   * while nothing depends on `subject`, and a proof does not list it. `problem` words the error, given `shown`'s value.
   */
  readonly implied?: {
    readonly subject?: Net | Memory;
    readonly shown: Expression;
    readonly problem: (shown: bigint) => string;
  };
  readonly origin: Origin;
}

/**
 * The ports that make up one pin, or a row of pins. They are ordinary ports of the module, and show the pin's own
 * levels: the flip-flops of a registered or DDR pin are ordinary registers behind them, marked `inPad`.
 *
 * With `enable` the pin is two-way. While that bit is high the chip drives `output`, or zero if there is none (open
 * drain), and `input` reads whatever level the pin then has.
 */
export interface Pad {
  readonly name: string;
  readonly width: number;
  readonly input?: Net;
  readonly output?: Net;
  readonly enable?: Net;
  /** DDR: the level at the falling edge within a cycle, where `input` is that at the rising edge that ends it. */
  readonly fallingInput?: Net;
  /** DDR: the level while the clock is low, where `output` is that while it is high. */
  readonly fallingOutput?: Net;
  /** Whether the pin has flip-flops, which are on `domain`. Always so for DDR. */
  readonly registered: boolean;
  readonly domain?: Domain;
  /** The chip's own weak pull-up, on a two-way pin. */
  readonly pullUp: boolean;
  readonly lvds: boolean;
  readonly origin: Origin;
}

/** The text that a build uses in place of a module's netlist. The module's ports have their Verilog names. */
export interface ForeignVerilog {
  /** The name of the module to instantiate. */
  readonly top: string;
  /** Text that needs no other file, each with a name to show. Equal texts are written once in a design. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** What they read with `$readmemh`, by the name that they give. */
  readonly data: Readonly<Record<string, string>>;
  /** Every module that the files define. Generated modules keep clear of these names. */
  readonly modules: readonly string[];
  readonly parameters: Readonly<Record<string, string | number | bigint>>;
  /** The inputs that take a clock. They are no nets of the module. */
  readonly clocks: readonly { readonly port: string; readonly domain?: Domain }[];
}

/**
 * - `input`, `output`, `wire`: combinational. The parent drives an instance's `input` nets and reads its `output` nets.
 * - `register`: takes its assignment at the clock edge, and holds without one.
 * - `read`: the data of a memory's read port.
 * - `tick`: the pulse of a `Tick`.
 * - `reset`: the reset of the net's clock.
 */
export type NetKind = 'input' | 'output' | 'wire' | 'register' | 'read' | 'tick' | 'reset';

export interface Net extends BitShape, Clocked {
  readonly name: string;
  readonly kind: NetKind;
  /** A register's value at power-up and in reset; an input's level with nothing attached. Otherwise zero. */
  readonly initial: bigint;
  /** How many of the bits are behind the binary point. It changes no logic: expressions work on the raw integer. */
  readonly fraction: number;
  readonly enumeration?: Enumeration;
  /** Set where only the values below this may occur: a range or an enumeration. */
  readonly count?: number;
  /** Set on the first register of a synchroniser, which alone may read a pin or a register of another clock. */
  readonly synchroniser?: boolean;
  /** Set on a synchroniser whose word is safe to cross, since one bit of it changes at a time or it is at rest. */
  readonly crossesWord?: boolean;
  /** Set on an input that changes in step with `domain`, and so needs no synchroniser. */
  readonly synchronous?: boolean;
  /** Set on a register that, in the top module, is a flip-flop of its pin. */
  readonly inPad?: boolean;
  /** Set on a signal that was set in slices: it only joins these, the lowest first. */
  readonly slices?: readonly Net[];
  readonly description?: string;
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
  readonly spellings?: ReadonlyMap<bigint, Spelling | undefined>;
}

export interface Instance {
  readonly name: string;
  readonly module: ModuleNetlist;
  readonly origin: Origin;
}

/** Block RAM. Its ports rest during reset. */
export interface Memory extends BitShape {
  readonly name: string;
  readonly addressWidth: number;
  /** How many words it has, if fewer than 2^`addressWidth`. No word past them is ever used. */
  readonly depth?: number;
  /** The first words at power-up. The rest are zero. */
  readonly contents: readonly bigint[];
  /** It has no `contents`, and to read a word that was never written is an error. */
  readonly startsUnspecified?: boolean;
  /** One read port at the write port's address, never enabled with it: it fits a single-port RAM. */
  readonly singlePort?: boolean;
  /** A ROM whose contents a build puts in after place and route, so that new contents need no new synthesis. */
  readonly swappable?: boolean;
  readonly inLogic?: boolean;
  readonly reads: readonly ReadPort[];
  /** None in a ROM, and more than one only in a foreign module. Of two that write one bit, the later wins. */
  readonly writes: readonly WritePort[];
  /** A read of the word being written gives the old one. `unspecified` lets the chip differ, and saves logic. */
  readonly readDuringWrite: 'old' | 'unspecified';
  readonly description?: string;
  readonly origin: Origin;
}

/** `data` starts at zero, and takes the addressed word at each edge of its own clock with `enable` high. */
export interface ReadPort {
  readonly data: Net;
  /** Unsigned, and no wider than the memory's address. */
  readonly address: Expression;
  readonly enable: Expression;
}

export interface WritePort extends Clocked {
  readonly address: Expression;
  readonly data: Expression;
  readonly enable: Expression;
  /** Divides the word into as many equal lanes as it has bits, bit 0 for the lowest. Only lanes with a 1 are written. */
  readonly lanes?: Expression;
  readonly origin: Origin;
}

/** A one-cycle pulse `step` times in every `modulus` cycles of the pulse's clock. `lowerTicks` gives its registers. */
export interface Tick {
  readonly pulse: Net;
  /** Low holds the tick at the start of its period. */
  readonly run: Expression;
  /** 1 for a counter. A phase accumulator has a larger step, and a power of two for its modulus. */
  readonly step: number;
  readonly modulus: number;
}
