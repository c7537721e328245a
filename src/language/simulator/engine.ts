import { InputError } from '../../support/errors.js';
import type { Edges } from '../netlist/edges.js';
import type { Memory, Net, Netlist, Property } from '../netlist/netlist.js';
import { Circuit, type CircuitOptions, type Part } from './compiler/circuit.js';
import { compile, compileBusy, type Program, type Run } from './compiler/compile.js';
import { CONTROL, INTEREST, Layout, LOG_HEADER_BYTES, NEVER } from './compiler/layout.js';
import { WORD_BYTES, wordsIn } from './compiler/words.js';
import { failureOf } from './failures.js';
import { Pacer } from './pacer.js';
import { State, type Reading } from './state.js';

export type Report = (value: Reading, cycle: number) => void;

export interface EngineOptions extends CircuitOptions {
  /** Takes the busy loop for every cycle, which otherwise only long runs do. */
  readonly alwaysBusy?: boolean;
  /** Starts with the refined program, which otherwise only long runs get. */
  readonly alwaysRefined?: boolean;
  /** The cycles in reset before cycle 0. They matter only to foreign Verilog and to the flip-flops of pins. */
  readonly powerUpCycles?: number;
}

const WHOLE_WORD = { width: 64, signed: true };
const EVERY_CLUSTER = [-1, -1] as const;
/** Of the slowest clock. A board holds its reset for longer still. */
const POWER_UP_EDGES = 64;
/** A program that has been in use for so many times as long as it took to compile is compiled again, refined. */
const USE_BEFORE_REFINING = 2;
const RUNS_BETWEEN_LOOKS = 8;

/** Runs a netlist, and reports the changes of nets. It compiles when it is first needed, and again if it has to. */
export class Engine {
  /** With several clocks, it can lie between two edges of the main one. */
  cycle = 0;
  readonly edges: readonly Edges[];
  private inReset = false;
  private readonly circuit: Circuit;
  private readonly layout: Layout;
  private readonly state: State;
  private readonly resetNets: readonly Net[];
  private readonly watched = new Set<Part>();
  private live: Set<Part>;
  private compiled: { running?: Program; inReset?: Program; busy?: Run; pacer?: Pacer } = {};
  /** The program that the mask of awake clusters is for. */
  private current?: Program;
  private isRefined: boolean;
  /** When that is to change, on the clock of `performance`. */
  private refineAt = Infinity;
  private runs = 0;
  private isSettled = false;
  private isReporting = false;
  private readonly reports = new Map<number, { net: Net; report: Report }>();

  constructor(
    private readonly netlist: Netlist,
    readonly options: EngineOptions,
  ) {
    const circuit = (this.circuit = new Circuit(netlist, options));
    const { modules } = circuit;
    this.edges = circuit.edges;
    this.isRefined = Boolean(options.alwaysRefined);
    this.layout = new Layout(modules, circuit.edges);
    this.state = new State(this.layout.bytes);
    const partsOf = (some: typeof modules): Part[] => some.flatMap(({ nets, memories }) => [...nets, ...memories]);
    const nets = modules.flatMap((module) => module.nets);
    this.resetNets = nets.filter(({ kind }) => kind === 'reset');
    const inPads = nets.filter(({ inPad }) => inPad);
    const powerUpCycles =
      options.powerUpCycles ?? (this.resetNets.length + inPads.length > 0 ? this.usualPowerUpCycles() : 0);
    const foreign = powerUpCycles > 0 ? [...inPads, ...partsOf(modules.filter((module) => module.foreign))] : [];
    this.live = options.stepEveryCycle
      ? new Set(partsOf(modules))
      : circuit.reaching([...circuit.neededByProperties(), ...foreign]);

    for (const memory of modules.flatMap(({ memories }) => memories)) {
      memory.contents.forEach((word, index) => this.state.write(memory, this.addressOfWord(memory, index), word));
    }
    for (const net of nets) if (net.initial !== 0n) this.state.write(net, this.layout.addressOf(net), net.initial);
    for (const tick of modules.flatMap(({ ticks }) => ticks))
      this.state.write(WHOLE_WORD, this.layout.tick(tick).due, NEVER);
    if (foreign.length > 0) this.powerUp(powerUpCycles);
  }

  isWatched(part: Part): boolean {
    return this.watched.has(part);
  }

  /** Whether the part depends on state that has been pruned while time passed. */
  hasMissedTime(part: Part): boolean {
    const isPruned = (source: Part): boolean => !this.live.has(source) && this.circuit.holdsState(source);
    return this.cycle > 0 && !this.live.has(part) && [...this.circuit.reaching([part])].some(isPruned);
  }

  watch(parts: readonly Part[]): void {
    if (parts.every((part) => this.watched.has(part))) return;
    for (const part of parts) this.watched.add(part);
    this.live = this.circuit.reaching([...this.live, ...parts]);
    this.compiled = {};
    this.isSettled = false;
  }

  /** A watched net's value in this cycle. */
  observe(net: Net): Reading {
    this.settle();
    return this.state.read(net, this.layout.observedOf(net));
  }

  wordOf(memory: Memory, index: number): Reading {
    return this.state.read(memory, this.addressOfWord(memory, index));
  }

  /** The cycle in which a cover first held. */
  coveredAt(cover: Property): number | undefined {
    const stamp = this.state.number(this.layout.addressOf(cover));
    return stamp > 0 ? stamp - 1 : undefined;
  }

  /** The synchronous reset of every clock. */
  setReset(inReset: boolean): void {
    this.inReset = inReset;
    for (const net of this.resetNets) this.setInput(net, Number(inReset));
  }

  setInput(net: Net, value: Reading): void {
    this.refuseWhileReporting(net);
    this.state.write(net, this.layout.addressOf(net), value);
    const readers = this.current?.readersOf.get(net);
    if (readers) this.state.setBits(CONTROL.awake, readers);
    this.isSettled = false;
  }

  /** Its own cluster has to wake too, though it may not read the register. */
  setRegister(net: Net, value: Reading): void {
    this.setInput(net, value);
    this.current = undefined;
  }

  setWord(memory: Memory, index: number, value: Reading): void {
    this.refuseWhileReporting(memory);
    const address = this.addressOfWord(memory, index);
    this.state.write(memory, address, value);
    if (memory.startsUnspecified)
      this.state.setNumber(address + this.layout.writtenOf(memory) - this.layout.addressOf(memory), 1);
    this.current = undefined;
    this.isSettled = false;
  }

  /** Has a watched net's changes reported from now on. Gives the function that says how much they matter. */
  reporter(net: Net, report: Report): (interest: keyof typeof INTEREST) => void {
    this.reports.set(this.layout.addressOf(net), { net, report });
    const address = this.layout.interestIn(net);
    return (interest) => this.state.setNumber(address, INTEREST[interest]);
  }

  /** Lets the inputs that were set in this cycle reach the watched nets. */
  settle(): void {
    if (!this.isSettled) this.run(this.program().run, this.cycle);
  }

  /** Runs towards `last`. It stops early at a change that a process waits for, and now and then to report. */
  advance(last: number): void {
    if (!this.isRefined && ++this.runs % RUNS_BETWEEN_LOOKS === 0 && performance.now() > this.refineAt) {
      this.isRefined = true;
      this.compiled = { inReset: this.compiled.inReset, busy: this.compiled.busy };
    }
    const { run, sizes } = this.program();
    const { compiled, options } = this;
    if (this.inReset || options.stepEveryCycle || this.edges.length > 1) return this.run(run, last);
    const pacer = (compiled.pacer ??= new Pacer(sizes, this.cycle));
    if (this.cycle >= pacer.turnEnd) {
      pacer.choose(this.cycle, BigInt(this.state.read(WHOLE_WORD, CONTROL.awake)), () => this.busyLoop());
    }
    const end = pacer.isBounded ? Math.min(last, pacer.turnEnd) : last;
    if (!pacer.isBusy && !options.alwaysBusy) return this.run(run, end);
    this.settle();
    if (end <= this.cycle) return;
    this.cycle = this.busyLoop()(this.cycle, end);
    // The other program knows nothing of what has changed. It starts afresh, and brings all watched nets up to date.
    this.current = undefined;
    this.run(this.program().run, this.cycle);
  }

  private program(): Program {
    const { state } = this;
    const program = (this.compiled[this.inReset ? 'inReset' : 'running'] ??= this.compile());
    if (program !== this.current) {
      state.setBits(CONTROL.awake, EVERY_CLUSTER);
      state.setNumber(CONTROL.alarm, Number(NEVER));
    }
    return (this.current = program);
  }

  private compile(): Program {
    const { circuit, layout, state, live, watched, inReset, isRefined } = this;
    const start = performance.now();
    const program = compile(circuit, layout, state.memory, { live, watched, inReset, isRefined });
    const now = performance.now();
    if (!this.options.stepEveryCycle) this.refineAt = now + USE_BEFORE_REFINING * (now - start);
    return program;
  }

  private busyLoop(): Run {
    const { circuit, layout, state, live, watched } = this;
    return (this.compiled.busy ??= compileBusy(circuit, layout, state.memory, { live, watched, inReset: false }));
  }

  private run(run: Run, last: number): void {
    const { state } = this;
    this.cycle = run(this.cycle, last);
    this.isSettled = true;
    if (state.number(CONTROL.logged) > 0) this.reportLog();
    const failed = state.number(CONTROL.failed);
    if (failed === 0) return;
    for (const word of [CONTROL.failed, CONTROL.stop]) state.setNumber(word, 0);
    const shown = BigInt(state.read(WHOLE_WORD, CONTROL.failedValue));
    throw failureOf(this.netlist, this.layout.checkAt(failed), shown, state.number(CONTROL.failedCycle));
  }

  private reportLog(): void {
    const { state, layout } = this;
    const end = layout.log + state.number(CONTROL.logged);
    const hasFractions = this.edges.length > 1;
    state.setNumber(CONTROL.logged, 0);
    state.setNumber(CONTROL.stop, 0);
    this.isReporting = true;
    try {
      for (let entry = layout.log; entry < end;) {
        const { net, report } = this.reports.get(state.number(entry))!;
        const cycle = hasFractions ? state.float(entry + WORD_BYTES) : state.number(entry + WORD_BYTES);
        report(state.read(net, entry + LOG_HEADER_BYTES), cycle);
        entry += LOG_HEADER_BYTES + wordsIn(net) * WORD_BYTES;
      }
    } finally {
      this.isReporting = false;
    }
  }

  private usualPowerUpCycles(): number {
    return Math.ceil(POWER_UP_EDGES * Math.max(...this.edges.map(({ period }) => period)));
  }

  private powerUp(cycles: number): void {
    this.setReset(true);
    while (this.cycle < cycles) this.advance(cycles);
    this.setReset(false);
    this.cycle = 0;
    for (const edges of this.edges) this.state.setNumber(this.layout.addressOf(edges), 0);
  }

  private refuseWhileReporting({ name }: Part): void {
    if (this.isReporting)
      throw new InputError(`A listener cannot set ${name}, as it hears of changes late. Set it from a process.`);
  }

  private addressOfWord(memory: Memory, index: number): number {
    return this.layout.addressOf(memory) + index * wordsIn(memory) * WORD_BYTES;
  }
}
