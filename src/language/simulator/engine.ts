import { InputError } from '../../support/errors.js';
import type { Memory, Net, Netlist } from '../netlist/netlist.js';
import { Circuit, type Part } from './compiler/circuit.js';
import { compile, type Program } from './compiler/compile.js';
import { CONTROL, INTEREST, Layout, LOG_HEADER_BYTES, NEVER } from './compiler/layout.js';
import { WORD_BYTES, wordsIn } from './compiler/words.js';
import { State, type Reading } from './state.js';

export type Report = (value: Reading, cycle: number) => void;

const CYCLE_COUNT = { width: 64, signed: true };
const EVERY_CLUSTER = [-1, -1] as const;

/** Runs a netlist, and reports the changes of nets. It compiles when it is first needed, and again if it has to. */
export class Engine {
  cycle = 0;
  /** The synchronous reset. */
  inReset = false;

  private readonly circuit: Circuit;
  private readonly layout: Layout;
  private readonly state: State;
  private readonly watched = new Set<Part>();
  private live: Set<Part>;
  private program?: Program;
  private isSettled = false;
  private isReporting = false;
  private readonly reports = new Map<number, { net: Net; report: Report }>();

  constructor(netlist: Netlist, stepEveryCycle: boolean) {
    this.circuit = new Circuit(netlist, stepEveryCycle);
    const { modules } = this.circuit;
    this.layout = new Layout(modules);
    this.state = new State(this.layout.bytes);
    this.live = new Set(stepEveryCycle ? modules.flatMap(({ nets, memories }) => [...nets, ...memories]) : []);
    for (const memory of modules.flatMap(({ memories }) => memories)) {
      memory.contents.forEach((word, index) => this.state.write(memory, this.addressOfWord(memory, index), word));
    }
    for (const net of netlist.top.nets) this.state.write(net, this.layout.addressOf(net), net.initial);
    this.resetRegisters();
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
    this.program = undefined;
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

  setInput(net: Net, value: Reading): void {
    if (this.isReporting) {
      throw new InputError(`A listener cannot set ${net.name}, as it hears of changes late. Set it from a process.`);
    }
    this.state.write(net, this.layout.addressOf(net), value);
    const readers = this.program?.readersOf.get(net);
    if (readers) this.state.setBits(CONTROL.awake, readers);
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
    if (!this.isSettled) this.run(this.cycle);
  }

  /** Runs towards `last`. It stops early at a change that a process waits for, and now and then to report. */
  advance(last: number): void {
    if (!this.inReset) return this.run(last);
    this.settle();
    const wasReset = this.resetRegisters();
    this.run((this.cycle = wasReset ? last : this.cycle + 1));
  }

  private run(last: number): void {
    const { circuit, layout, state, live, watched } = this;
    if (!this.program) {
      this.program = compile(circuit, layout, state.memory, { live, watched });
      state.setBits(CONTROL.awake, EVERY_CLUSTER);
    }
    this.cycle = this.program.run(this.cycle, last);
    this.isSettled = true;
    if (state.number(CONTROL.logged) > 0) this.reportLog();
  }

  private reportLog(): void {
    const { state, layout } = this;
    const end = layout.log + state.number(CONTROL.logged);
    state.setNumber(CONTROL.logged, 0);
    state.setNumber(CONTROL.stop, 0);
    this.isReporting = true;
    try {
      for (let entry = layout.log; entry < end;) {
        const { net, report } = this.reports.get(state.number(entry))!;
        report(state.read(net, entry + LOG_HEADER_BYTES), state.number(entry + WORD_BYTES));
        entry += LOG_HEADER_BYTES + wordsIn(net) * WORD_BYTES;
      }
    } finally {
      this.isReporting = false;
    }
  }

  /** Memories and the words last read from them keep their values. Gives whether all was in reset already. */
  private resetRegisters(): boolean {
    const { state, layout } = this;
    let wasReset = true;
    for (const { nets, ticks } of this.circuit.modules) {
      for (const net of nets.filter(({ kind }) => kind === 'register' || kind === 'tick')) {
        wasReset &&= BigInt(state.read(net, layout.addressOf(net))) === net.initial;
        state.write(net, layout.addressOf(net), net.initial);
      }
      for (const tick of ticks) state.write(CYCLE_COUNT, layout.tick(tick).due, NEVER);
    }
    state.write(CYCLE_COUNT, CONTROL.alarm, NEVER);
    state.setBits(CONTROL.awake, EVERY_CLUSTER);
    return wasReset;
  }

  private addressOfWord(memory: Memory, index: number): number {
    return this.layout.addressOf(memory) + index * wordsIn(memory) * WORD_BYTES;
  }
}
