import { cyclesIn, type Duration } from '../hdl/units.js';
import { FailureError, InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';
import { edgeAfter } from '../netlist/edges.js';
import type { Engine } from './engine.js';
import type { Cancel } from './signal.js';
import type { EdgeWait, Process, SignalWait, Wait } from './waits.js';

/** In cycles: how far floating-point error may leave a time from the edge that it means. */
const ROUNDING_ERROR = 1e-6;

/** A process that has been started. */
export interface Task<Result = unknown> {
  readonly done: boolean;
  /** What it returned, once it is done. */
  readonly result?: Result;
  stop(): void;
}

class RunningProcess<Result = unknown> implements Task<Result> {
  done = false;
  result?: Result;
  /** Its own time in cycles, fractions kept, so that many short waits do not drift. */
  time: number;
  /** When it goes on unless a signal comes first, and the index of the wait that will then have ended. */
  resumesAt: number;
  outcome = 0;
  signalWaits: { wait: SignalWait; cancel: Cancel }[] = [];

  constructor(
    readonly process: Process<Result>,
    cycle: number,
  ) {
    this.time = this.resumesAt = cycle;
  }

  forgetSignals(): void {
    while (this.signalWaits.length > 0) this.signalWaits.pop()!.cancel();
  }

  stop(): void {
    this.forgetSignals();
    this.done = true;
  }
}

/** Takes turns between the testbench's processes and the circuit. Within a cycle, processes run in starting order. */
export class Scheduler {
  private processes: RunningProcess[] = [];
  private lastResumed = 0;

  /** `patience` is how long all processes may wait for signals alone before that counts as a hang. */
  constructor(
    private readonly engine: Engine,
    private readonly clockHz: number,
    private readonly patience: Duration,
  ) {}

  start<Result>(process: Process<Result>): Task<Result> {
    if (!(Symbol.iterator in Object(process))) {
      const isAsync = process instanceof Promise || Symbol.asyncIterator in Object(process);
      if (process instanceof Promise) process.catch(() => {});
      throw new InputError(
        `A process is a generator function${isAsync ? ', and never async' : ''}. ` +
          'Write function* () { yield ms(1); }, with yield for each wait.',
      );
    }
    const running = new RunningProcess(process, this.engine.cycle);
    this.processes.push(running);
    return running;
  }

  /** Runs the processes that are due, and then the circuit for a stretch, unless `main` has ended. */
  step(main: Task): void {
    const { engine } = this;
    let next = this.resumeDue();
    while (next <= engine.cycle) next = this.resumeDue();
    if (main.done) return;
    if (next === Infinity) {
      next = this.lastResumed + Math.ceil(cyclesIn(this.patience, this.clockHz));
      if (next <= engine.cycle) throw this.hang();
    }
    engine.advance(next);
  }

  /** Gives the cycle at which the next process is due. */
  private resumeDue(): number {
    let next = Infinity;
    let someEnded = false;
    for (const running of this.processes) {
      if (!running.done && running.resumesAt <= this.engine.cycle) this.resume(running);
    }
    this.engine.settle();
    for (const { done, resumesAt } of this.processes) {
      if (done) someEnded = true;
      else if (resumesAt < next) next = resumesAt;
    }
    if (someEnded) this.processes = this.processes.filter(({ done }) => !done);
    return next;
  }

  private resume(running: RunningProcess): void {
    this.lastResumed = this.engine.cycle;
    running.forgetSignals();
    const { done, value } = running.process.next(running.outcome);
    if (done) [running.done, running.result] = [true, value];
    else if (!running.done) this.suspend(running, value);
  }

  private suspend(running: RunningProcess, wait: Wait): void {
    if (typeof wait !== 'object' || wait === null || Symbol.iterator in wait) {
      throw new InputError('A process yields a wait, such as ms(5) or rising(signal). Call a process with yield*.');
    }
    const started = running.time;
    const endAt = (time: number, outcome: number, cycle = this.cycleAt(time)): void => {
      if (cycle > running.resumesAt || (cycle === running.resumesAt && outcome > running.outcome)) return;
      running.time = time;
      running.resumesAt = cycle;
      running.outcome = outcome;
    };
    running.resumesAt = Infinity;
    ('first' in wait ? wait.first : [wait]).forEach((each, index) => {
      if ('clock' in each) return endAt(this.timeOf(each), index, this.timeOf(each));
      if ('isAbsolute' in each && 'cycles' in each) return endAt(each.cycles, index, each.cycles);
      if (!('signal' in each)) return endAt(started + cyclesIn(each, this.clockHz), index);
      let before = each.signal.read();
      if (each.isLevel && each.accepts(before, before)) return endAt(started, index);
      const cancel = each.signal.subscribe((value, cycle) => {
        if (each.accepts(value, before)) endAt(cycle, index, cycle);
        before = value;
      }, true);
      running.signalWaits.push({ wait: each, cancel });
    });
  }

  /** With one clock, nothing happens between its edges. */
  private cycleAt(time: number): number {
    const whole = Math.round(time);
    return this.engine.edges.length === 1 || Math.abs(whole - time) < ROUNDING_ERROR ? whole : time;
  }

  private timeOf({ clock, count }: EdgeWait): number {
    const edges = this.engine.edges.find(({ domain }) => domain?.name === (clock.wanted && clock.name));
    if (!edges) throw new InputError(`Nothing in this circuit is on the clock ${clock.name}.`);
    return edgeAfter(edges, this.engine.cycle, count);
  }

  private hang(): FailureError {
    const names = new Set(this.processes.flatMap(({ signalWaits }) => signalWaits.map(({ wait }) => wait.signal.name)));
    const waited = (this.engine.cycle - this.lastResumed) / this.clockHz;
    return new FailureError(
      `The testbench has waited ${Number(waited.toPrecision(3))} simulated seconds for ${listOf([...names])}. ` +
        "Correct the circuit, or give simulate() more with the option 'patience'.",
    );
  }
}
