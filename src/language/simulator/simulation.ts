import { elaborate } from '../hdl/elaborate.js';
import { isModule, type ModuleDefinition } from '../hdl/module.js';
import { mapPorts, type Port, type Ports } from '../hdl/ports.js';
import { seconds, type Duration } from '../hdl/units.js';
import { modulesIn } from '../netlist/hierarchy.js';
import type { Memory, Net, Netlist } from '../netlist/netlist.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import { isMemory, type Part } from './compiler/circuit.js';
import { Engine, type EngineOptions } from './engine.js';
import { Scheduler, type Task } from './scheduler.js';
import { CircuitSignal, InputSignal, readingIn, watchInTime, type Signal } from './signal.js';
import { Pin, withPinWires } from './two-way-pins.js';
import type { Process, Wait } from './waits.js';

export interface SimulationOptions {
  /**
   * Paths of the signals, memories and instances to keep, or `*` for all. Logic that cannot affect them is pruned.
   * The default is the top module's outputs.
   */
  readonly watch?: readonly string[];
  /** Evaluates everything in every cycle. It gives the same results, slowly. */
  readonly stepEveryCycle?: boolean;
  /** How long a testbench may wait for a signal, with no time-out, before it fails. Ten minutes if left out. */
  readonly patience?: Duration;
  /** @internal For the tools that compare two simulations. With `openPins`, a two-way pin's level is a plain input. */
  readonly tool?: EngineOptions & { readonly openPins?: boolean };
}

/** A module's ports as signals. */
export type Signals<P> = {
  readonly [Name in keyof P]-?: NonNullable<P[Name]> extends Port ? Signal : Signals<P[Name]>;
};
type Pins = Readonly<Record<string, Signal>>;

type Startable<Result> = Process<Result> | (() => Process<Result>);

const RESET: Net = { name: 'reset', kind: 'input', width: 1, signed: false, fraction: 0, initial: 0n, origin: {} };
const MS_BETWEEN_PAUSES = 50;
const STEPS_BETWEEN_CLOCK_READINGS = 16;

function* waitFor(wait: Wait): Process<number> {
  return yield wait;
}

/** A circuit that runs. It starts in cycle 0, just after reset, with its inputs at their idle levels. */
export class Simulation<Io = Pins> {
  /** The top module's ports. */
  readonly io: Io;
  /** The synchronous reset. */
  readonly reset: Signal;
  readonly clockHz: number;

  private readonly engine: Engine;
  private readonly scheduler: Scheduler;
  private readonly parts = new Map<string, Part>();
  private readonly signals = new Map<Net, Signal>();
  private readonly pins = new Map<string, Pin>();
  private isRunning = false;

  /** @internal */
  constructor(
    /** @internal */
    readonly netlist: Netlist,
    options: SimulationOptions,
    ports?: Ports,
  ) {
    const { stepEveryCycle, tool } = options;
    const { netlist: wired, wires } = tool?.openPins ? { netlist, wires: [] } : withPinWires(netlist);
    const engine = (this.engine = new Engine(wired, { ...tool, stepEveryCycle }));
    this.clockHz = netlist.clockHz;
    this.scheduler = new Scheduler(engine, this.clockHz, options.patience ?? seconds(600));
    this.reset = new InputSignal(RESET, engine, (value) => engine.setReset(Boolean(value)));
    for (const { module, path } of modulesIn(netlist)) {
      for (const part of [...module.nets, ...module.memories]) {
        // A name with a dot in it can read like the path of an inner signal. The outer one keeps it.
        const name = [...path, part.name].join('.');
        if (!this.parts.has(name)) this.parts.set(name, part);
      }
    }
    const pins = netlist.top.nets.filter(({ kind }) => kind === 'input' || kind === 'output');
    for (const wire of wires) {
      const level = new CircuitSignal(wire.pad.input!.name, wire.pad.input!, engine, wire.resting);
      this.signals.set(level.net, level);
      this.pins.set(wire.pad.name, new Pin(wire, engine, level));
    }
    for (const net of pins.filter((pin) => !this.signals.has(pin))) {
      this.signals.set(
        net,
        net.kind === 'input' ? new InputSignal(net, engine) : new CircuitSignal(net.name, net, engine),
      );
    }
    const byName = new Map(pins.map((net) => [net.name, this.signals.get(net)]));
    this.io = (ports ? mapPorts(ports, (_, name) => byName.get(name)) : Object.fromEntries(byName)) as Io;
    // Under its own name, a two-way pin can be set and read as a plain input is.
    for (const { name, input, enable } of ports ? [] : (netlist.top.pads ?? [])) {
      if (enable && input) Object.defineProperty(this.io, name, { value: this.signals.get(input) });
    }
    if (options.watch) this.watch(options.watch);
    else engine.watch(pins.filter(({ kind }) => kind === 'output'));
    engine.watch(wires.map(({ pad }) => pad.input!));
  }

  /** Of the main clock. In a design with several clocks, it has a fraction when another one's edge was the last. */
  get cycle(): number {
    return this.engine.cycle;
  }

  get seconds(): number {
    return this.engine.cycle / this.clockHz;
  }

  /** Any signal by its path, such as `receiver.dividers.count`. One that is asked for before time passes is kept. */
  signal(path: string): Signal {
    const net = this.partAt(path);
    if (isMemory(net)) throw new InputError(`${path} is a memory. Read it with .memory().`);
    if (!this.signals.has(net)) this.signals.set(net, new CircuitSignal(path, net, this.engine));
    const signal = this.signals.get(net)!;
    if (signal instanceof CircuitSignal) watchInTime(this.engine, net, path);
    return signal;
  }

  /** What a ROM or RAM holds now. */
  memory(path: string): bigint[] {
    const memory = this.memoryAt(path);
    return Array.from({ length: memory.depth ?? 2 ** memory.addressWidth }, (_, index) =>
      BigInt(this.engine.wordOf(memory, index)),
    );
  }

  /** Puts one word, or several from `address` on, into a ROM or RAM. */
  setMemory(path: string, address: number, words: number | bigint | ArrayLike<number | bigint>): void {
    const memory = this.memoryAt(path);
    const readings = (typeof words === 'object' ? Array.from(words) : [words]).map((word) =>
      readingIn(memory, `A word of ${path}`, word),
    );
    const depth = memory.depth ?? 2 ** memory.addressWidth;
    if (!Number.isInteger(address) || address < 0 || address + readings.length > depth) {
      throw new InputError(
        `${path} has the words 0 to ${depth - 1}. It cannot take ${readings.length} from word ${address} on.`,
      );
    }
    readings.forEach((word, index) => this.engine.setWord(memory, address + index, word));
  }

  /** A two-way pin of the top module, to put a pull-up and other drivers on. */
  pin(name: string): Pin {
    const pin = this.pins.get(name);
    if (pin) return pin;
    throw new InputError(`The circuit has no two-way pin ${name}. ${suggest(name, [...this.pins.keys()])}`);
  }

  /** Each cover by its path, with the cycle in which it first held, if it has. */
  covers(): Record<string, number | undefined> {
    const entries = modulesIn(this.netlist).flatMap(({ module, path }) =>
      (module.properties ?? [])
        .filter(({ kind }) => kind === 'cover')
        .map((cover) => [[...path, cover.name].join('.'), this.engine.coveredAt(cover)]),
    );
    return Object.fromEntries(entries);
  }

  /** Watches more. Logic that has been pruned until now joins in as if it had just left reset. */
  watch(paths: readonly string[]): void {
    const within = (path: string): Part[] =>
      [...this.parts].filter(([name]) => path === '*' || name.startsWith(`${path}.`)).map(([, part]) => part);
    const parts = paths.flatMap((path) => {
      const inside = this.parts.has(path) ? [] : within(path);
      return inside.length > 0 ? inside : [this.partAt(path)];
    });
    this.engine.watch(parts.filter((part) => isMemory(part) || !(this.signals.get(part) instanceof InputSignal)));
  }

  /** The top module's inputs, and every signal that is watched. */
  watchedSignals(): Signal[] {
    return [...this.parts]
      .filter(
        ([, part]) => !isMemory(part) && (this.engine.isWatched(part) || this.signals.get(part) instanceof InputSignal),
      )
      .map(([path]) => this.signal(path));
  }

  /** Adds a process that runs beside the others whenever the simulation runs. */
  start<Result>(process: Startable<Result>): Task<Result> {
    return this.scheduler.start(typeof process === 'function' ? process() : process);
  }

  /** Runs everything until the process returns, and gives its result. */
  run<Result>(process: Startable<Result>): Result;
  /** Runs everything until the wait ends. */
  run(wait: Wait): number;
  run(main: Startable<unknown> | Wait): unknown {
    const task = this.begin(main);
    try {
      while (!task.done) this.scheduler.step(task);
      return task.result;
    } finally {
      this.end(task);
    }
  }

  /** Like `run`, but it pauses for the event loop now and then, so that output flows and Ctrl-C is heard. */
  runAsync<Result>(process: Startable<Result>): Promise<Result>;
  runAsync(wait: Wait): Promise<number>;
  async runAsync(main: Startable<unknown> | Wait): Promise<unknown> {
    const task = this.begin(main);
    try {
      for (let steps = 1, paused = Date.now(); !task.done; steps++) {
        this.scheduler.step(task);
        if (steps % STEPS_BETWEEN_CLOCK_READINGS > 0 || Date.now() - paused < MS_BETWEEN_PAUSES) continue;
        await new Promise((resume) => setTimeout(resume));
        paused = Date.now();
      }
      return task.result;
    } finally {
      this.end(task);
    }
  }

  private begin(main: Startable<unknown> | Wait): Task {
    if (this.isRunning) throw new InputError('The simulation is running already. Inside a process, yield the wait.');
    const isProcess =
      typeof main === 'function' || [Symbol.iterator, Symbol.asyncIterator, 'then'].some((key) => key in Object(main));
    const task = this.start(isProcess ? (main as Startable<unknown>) : waitFor(main as Wait));
    this.isRunning = true;
    return task;
  }

  private end(task: Task): void {
    task.stop();
    this.isRunning = false;
  }

  private memoryAt(path: string): Memory {
    const memory = this.partAt(path);
    if (!isMemory(memory)) throw new InputError(`${path} is no memory. Read it with .signal().`);
    watchInTime(this.engine, memory, path);
    return memory;
  }

  private partAt(path: string): Part {
    const part = this.parts.get(path) ?? this.pins.get(path)?.level.net;
    if (part) return part;
    throw new InputError(`The circuit has no signal ${path}. ${suggest(path, [...this.parts.keys()])}`);
  }
}

/** Simulates a module at a clock rate. */
export function simulate<P extends Ports>(
  definition: ModuleDefinition<P>,
  options: SimulationOptions & { readonly clockHz: number },
): Simulation<Signals<P>>;
/** Simulates a configured design at its board's clock rate. */
export function simulate(design: { readonly netlist: Netlist }, options?: SimulationOptions): Simulation;
export function simulate(
  circuit: ModuleDefinition | { readonly netlist: Netlist },
  options: SimulationOptions & { readonly clockHz?: number } = {},
): Simulation<unknown> {
  if (isModule(circuit))
    return new Simulation(elaborate(circuit, { clockHz: options.clockHz! }), options, circuit.ports);
  if (circuit?.netlist) return new Simulation(circuit.netlist, options);
  throw new InputError('simulate() takes a module, or a design that has been through configure().');
}
