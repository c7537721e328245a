// The steps for all that is no plain register: ticks, memory ports, properties and the watching of nets.
import { constantOf, referenceTo, type BitShape, type Expression } from '../../netlist/expression.js';
import type { Memory, Net, Property, ReadPort, Tick, WritePort } from '../../netlist/netlist.js';
import {
  and,
  assign,
  BIT,
  bitOf,
  bitsOfWidth,
  busOf,
  choose,
  HIGH,
  LOW,
  not,
  onesIn,
  plainNet,
  slice,
} from '../../netlist/nodes.js';
import * as wasm from '../wasm/instructions.js';
import { add, getLocal, int, isSet, load, select, store, when, type Code } from '../wasm/instructions.js';
import { ATTENTION, CONTROL, LOG_HEADER_BYTES, NEVER, type Check, type Layout } from './layout.js';
import { effect, onlyIf, type Step } from './steps.js';
import { WORD_BYTES, wordsIn } from './words.js';

/** The first parameter of every function that has steps. */
export const CYCLE = getLocal(0);

export interface Context {
  readonly layout: Layout;
  /** Has these clusters run in the next cycle. */
  readonly wake: (clusters: bigint) => Code;
}

export function storeWords(address: number, words: readonly Code[], offset?: Code): Code {
  return words.map((word, index) => store(address + index * WORD_BYTES, word, offset));
}

/** Not zero when the words differ from those at the address. */
function difference(address: number, words: readonly Code[], offset?: Code): Code {
  return wasm.anyBits(words.map((word, index) => wasm.xor(word, load(address + index * WORD_BYTES, offset))));
}

export function offsetOfWord(word: BitShape, index: Code): Code {
  return wasm.toI32(wasm.mul(index, int(wordsIn(word) * WORD_BYTES)));
}

export function lowerAlarmTo(due: Code): Code {
  return when(wasm.lt(due, load(CONTROL.alarm)), store(CONTROL.alarm, due));
}

/** A tick does not count. It works out the cycle of its next pulse, so that the time until then can be skipped. */
export function tickSteps({ layout, wake }: Context, tick: Tick, run: Expression, own: bigint): readonly Step[] {
  const { due, phase } = layout.tick(tick);
  const { step, modulus, pulse } = tick;
  const [shortPeriod, remainder] = [Math.floor(modulus / step), modulus % step];
  // A counter's pulse is set one count early.
  const firstWait = step === 1 ? modulus - 2 : Math.ceil(modulus / step) - 1;
  const isLong = wasm.lt(load(phase), int(remainder));
  const start = [store(due, add(CYCLE, int(firstWait))), store(phase, int((step - remainder) % step))];
  const fire = (): Code => [
    // Of two pulses in a row the second is no change, and so would wake nothing to end it.
    shortPeriod === 1 ? wake(own) : [],
    store(due, add(CYCLE, add(int(shortPeriod), wasm.toBit(isLong)))),
    remainder === 0 ? [] : store(phase, add(load(phase), select(isLong, int(step - remainder), int(-remainder)))),
  ];
  const isDue = computed(wasm.toBit(wasm.eq(load(due), CYCLE)));
  const running = [
    effect([], () => when(wasm.eq(load(due), int(NEVER)), start)),
    ...onlyIf(isDue, [assign(pulse, HIGH), effect([], fire)], [assign(pulse, LOW)]),
    effect([], () => lowerAlarmTo(load(due))),
  ];
  return onlyIf(run, running, [assign(pulse, LOW), effect([], () => store(due, int(NEVER)))]);
}

/** A net whose one bit is not stored anywhere: this code gives it. */
export interface ComputedNet extends Net {
  readonly code: Code;
}

function computed(code: Code): Expression {
  return referenceTo({ ...plainNet('', 'input'), code } as ComputedNet);
}

function failure({ layout, wake }: Context, check: Check, shown: Code): Code {
  return when(
    wasm.isZero(load(CONTROL.failed)),
    storeWords(CONTROL.failed, [int(layout.addressOf(check)), shown, CYCLE]),
    store(CONTROL.stop, int(1)),
    wake(ATTENTION),
  );
}

export function propertySteps(context: Context, property: Property): readonly Step[] {
  const { kind, enable, condition, implied } = property;
  if (kind !== 'cover') {
    const fail = effect([implied?.shown ?? LOW], ([shown]) => failure(context, property, shown));
    return onlyIf(enable, onlyIf(not(condition), [fail]));
  }
  const reached = context.layout.addressOf(property);
  const note = effect([], () => when(wasm.isZero(load(reached)), store(reached, add(CYCLE, int(1)))));
  return onlyIf(and(enable, condition), [note]);
}

function wordAt(memory: Memory, operand: Expression): Expression {
  return { op: 'load', memory, operand, width: memory.width, signed: memory.signed };
}

export function readSteps(context: Context, memory: Memory, port: ReadPort, isChecked: boolean): readonly Step[] {
  const { data, address, enable } = port;
  const read = assign(data, wordAt(memory, address));
  if (!memory.startsUnspecified || !isChecked) return onlyIf(enable, [read]);
  // A port with no enable reads each word while it is first written. Its author cannot mean to use that.
  const [write] = memory.writes.filter(({ domain }) => domain === data.domain);
  const collides = write ? and(write.enable, { op: 'eq', left: address, right: write.address, ...BIT }) : LOW;
  const check = effect([address], ([index]) =>
    when(
      wasm.isZero(load(context.layout.writtenOf(memory), offsetOfWord(memory, index))),
      failure(context, port, index),
    ),
  );
  return onlyIf(enable, [read, ...onlyIf(not(collides), [check])]);
}

/** The stored word with the chosen lanes of `data` in it. */
function merged(memory: Memory, { address, data, lanes }: WritePort): Expression {
  if (!lanes) return slice(data, 0, memory);
  const lane = bitsOfWidth(memory.width / lanes.width);
  const maskOf = (_: unknown, index: number): Expression =>
    choose(bitOf(lanes, index), constantOf(onesIn(lane.width), lane), constantOf(0n, lane));
  const shape = { width: memory.width, signed: memory.signed };
  const mask =
    lane.width === 1 ? slice(lanes, 0, shape) : busOf(Array.from({ length: lanes.width }, maskOf), memory.signed);
  const old = wordAt(memory, address);
  const changed: Expression = { op: 'xor', left: old, right: slice(data, 0, shape), ...shape };
  return { op: 'xor', left: old, right: { op: 'and', left: changed, right: mask, ...shape }, ...shape };
}

/** `readers` are the clusters to wake if the word changes. */
export function writeSteps(
  { layout, wake }: Context,
  memory: Memory,
  port: WritePort,
  readers: bigint,
): readonly Step[] {
  const base = layout.addressOf(memory);
  const write = effect([port.address, merged(memory, port)], ([index], words) => {
    const offset = offsetOfWord(memory, index);
    const [stored, woken] = [storeWords(base, words, offset), wake(readers)];
    return [
      memory.startsUnspecified ? store(layout.writtenOf(memory), int(1), offset) : [],
      readers === 0n ? stored : when(isSet(difference(base, words, offset)), stored, woken),
    ];
  });
  return onlyIf(port.enable, [write]);
}

/** Steps that take the port's inputs now, and the port that then works from those, after memories have changed. */
export function takenAhead(port: WritePort): [steps: Step[], port: WritePort] {
  const [enable, inner] = [plainNet('enable', 'wire'), [] as Step[]];
  const take = (value: Expression): Expression => {
    const copy = plainNet('copy', 'wire', value);
    inner.push(assign(copy, value));
    return referenceTo(copy);
  };
  const later = { ...port, address: take(port.address), data: take(port.data), lanes: port.lanes && take(port.lanes) };
  return [
    [assign(enable, port.enable), ...onlyIf(referenceTo(enable), inner)],
    { ...later, enable: referenceTo(enable) },
  ];
}

export function observeSteps({ layout, wake }: Context, net: Net, onlyWithInterest = false): readonly Step[] {
  const [interest, end] = [load(layout.interestIn(net)), load(CONTROL.logged)];
  const observed = layout.observedOf(net);
  const observe = effect([referenceTo(net)], (words) => {
    const log = [
      storeWords(layout.log, [int(layout.addressOf(net)), CYCLE, ...words], wasm.toI32(end)),
      store(CONTROL.logged, add(end, int(LOG_HEADER_BYTES + words.length * WORD_BYTES))),
      store(CONTROL.stop, wasm.or(load(CONTROL.stop), wasm.shrUnsigned(interest, int(1)))),
      onlyWithInterest ? wake(ATTENTION) : [],
    ];
    return when(isSet(difference(observed, words)), storeWords(observed, words), when(isSet(interest), log));
  });
  return onlyWithInterest ? onlyIf(computed(wasm.toBit(isSet(interest))), [observe]) : [observe];
}
