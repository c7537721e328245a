import type { Expression } from '../../netlist/expression.js';
import type { Memory, Net, Tick } from '../../netlist/netlist.js';
import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { add, getLocal, int, isSet, load, select, setLocal, store, when, type Code } from '../wasm/instructions.js';
import type { Circuit } from './circuit.js';
import { netsSetBy, type Cluster, type Plan } from './clusters.js';
import { CONTROL, LOG_HEADER_BYTES, NEVER, type Layout } from './layout.js';
import { Logic } from './logic.js';
import { WORD_BYTES, wordsIn } from './words.js';

const CYCLE = getLocal(0);
const ADDRESS = { width: 32, signed: false };

function storeWords(address: number, words: readonly Code[], offset?: Code): Code {
  return words.map((word, index) => store(address + index * WORD_BYTES, word, offset));
}

/** Not zero when the words differ from those at the address. */
function difference(address: number, words: readonly Code[], offset?: Code): Code {
  return wasm.anyBits(words.map((word, index) => wasm.xor(word, load(address + index * WORD_BYTES, offset))));
}

export function lowerAlarmTo(due: Code): Code {
  return when(wasm.lt(due, load(CONTROL.alarm)), store(CONTROL.alarm, due));
}

/** A tick does not count. It works out the cycle of its next pulse, so that the time until then can be skipped. */
function scheduleTick(logic: Logic, layout: Layout, tick: Tick, wakeAgain: Code): void {
  const { due, phase } = layout.tick(tick);
  const { step, modulus } = tick;
  const [shortPeriod, remainder] = [Math.floor(modulus / step), modulus % step];
  // A counter's pulse is set one count early.
  const firstWait = step === 1 ? modulus - 2 : Math.ceil(modulus / step) - 1;
  const [pulse] = logic.variablesOf(tick.pulse);
  const isLong = wasm.lt(load(phase), int(remainder));

  const start = [store(due, add(CYCLE, int(firstWait))), store(phase, int((step - remainder) % step))];
  const fire = [
    setLocal(pulse, int(1)),
    // Of two pulses in a row the second is no change, and so would wake nothing to end it.
    shortPeriod === 1 ? wakeAgain : [],
    store(due, add(CYCLE, add(int(shortPeriod), wasm.toBit(isLong)))),
    remainder === 0 ? [] : store(phase, add(load(phase), select(isLong, int(step - remainder), int(-remainder)))),
  ];
  const running = [
    when(wasm.eq(load(due), int(NEVER)), start),
    when(wasm.eq(load(due), CYCLE), fire),
    lowerAlarmTo(load(due)),
  ];
  logic.body.emit(wasm.either(logic.condition(tick.run), running, store(due, int(NEVER))));
}

function accessMemory(logic: Logic, layout: Layout, memory: Memory, reads: Memory['reads'], onChange: Code): void {
  const { body } = logic;
  const base = layout.addressOf(memory);
  const atAddress = (enable: Expression, address: Expression, access: (offset: Code) => void): void => {
    const enabled = logic.condition(enable);
    const code = logic.branch(() => {
      const [index] = logic.valueIn(ADDRESS, address);
      access(wasm.toI32(body.keep(wasm.mul(index, int(wordsIn(memory) * WORD_BYTES)))));
    });
    body.emit(when(enabled, code));
  };
  for (const { data, address, enable } of reads) {
    const held = logic.stored(data);
    logic.set(data, held);
    atAddress(enable, address, (offset) => {
      const word = held.map((_, index) => load(base + index * WORD_BYTES, offset));
      logic.set(data, word);
    });
  }
  const { write } = memory;
  if (!write) return;
  atAddress(write.enable, write.address, (offset) => {
    const words = logic.valueIn(memory, write.data).map((word) => body.keep(word));
    body.emit(when(isSet(difference(base, words, offset)), storeWords(base, words, offset), onChange));
  });
}

function observe(logic: Logic, layout: Layout, net: Net): void {
  const words = logic.read(net);
  const [interest, end] = [load(layout.interestIn(net)), load(CONTROL.logged)];
  const log = [
    storeWords(layout.log, [int(layout.addressOf(net)), CYCLE, ...words], wasm.toI32(end)),
    store(CONTROL.logged, add(end, int(LOG_HEADER_BYTES + words.length * WORD_BYTES))),
    store(CONTROL.stop, wasm.or(load(CONTROL.stop), wasm.shrUnsigned(interest, int(1)))),
  ];
  const observed = layout.observedOf(net);
  logic.body.emit(when(isSet(difference(observed, words)), storeWords(observed, words), when(isSet(interest), log)));
}

/** A function from the cycle to the clusters that have to run in the next one. */
export function clusterFunction(cluster: Cluster, plan: Plan, circuit: Circuit, layout: Layout): FunctionBody {
  const body = new FunctionBody([wasm.I64], wasm.I64);
  const logic = new Logic(body, layout, cluster.expressions);
  const toWake = body.variable();
  const wake = (clusters: Code): Code => setLocal(toWake, wasm.or(getLocal(toWake), clusters));

  for (const wire of cluster.wires) logic.computeWire(wire, circuit.drivers.get(wire)!.statements);
  for (const net of cluster.observed) observe(logic, layout, net);
  for (const register of cluster.registers) logic.set(register, logic.stored(register));
  logic.statements(cluster.statements);
  for (const tick of cluster.ticks) scheduleTick(logic, layout, tick, wake(int(cluster.bit)));
  for (const [memory, reads] of cluster.memories) accessMemory(logic, layout, memory, reads, wake(int(cluster.bit)));

  const nextOf = (net: Net): Code[] => logic.variablesOf(net).map(getLocal);
  const changesByReaders = new Map<bigint, Code[]>();
  for (const net of circuit.stepEveryCycle ? [] : netsSetBy(cluster)) {
    const readers = plan.readersOf.get(net) ?? 0n;
    const change = wasm.anyBits(logic.stored(net).map((word, index) => wasm.xor(word, nextOf(net)[index])));
    changesByReaders.set(readers, [...(changesByReaders.get(readers) ?? []), change]);
  }
  // Without a branch, since in a busy circuit it could not be predicted.
  for (const [readers, changes] of changesByReaders) {
    body.emit(wake(wasm.and(int(readers), wasm.sub(int(0), wasm.toBit(isSet(wasm.anyBits(changes)))))));
  }
  for (const net of netsSetBy(cluster)) {
    body.emit(storeWords(plan.shadowed.has(net) ? layout.shadowOf(net) : layout.addressOf(net), nextOf(net)));
  }
  body.emit(getLocal(toWake));
  return body;
}
