import { elaborate } from '../../src/language/hdl/index.js';
import { referenceTo } from '../../src/language/netlist/expression.js';
import { synthesise } from '../../src/flow/toolchain/index.js';
import { emitVerilog } from '../../src/language/verilog/index.js';
import { randomModule } from './random-design.js';
import { Dice, WIDEST } from './random-values.js';
import { firstDifference, onGates, onIcarus, onSimulator } from './replay.js';
import { lint } from './verilog.js';

const CLOCK_HZ = 1e6;
const RUN = { cycles: 400, resets: [150, 151, 290] };

const REFINED = { tool: { alwaysRefined: true } };

const STEADY = { cycles: 30, changes: [] };

/** Bursts of changes, with rests between them in which the simulator can skip time. */
function changesFor(netlist, seed) {
  const dice = new Dice(-1 - seed);
  const inputs = netlist.top.nets.filter(({ kind }) => kind === 'input');
  const changes = [];
  for (let cycle = dice.integer(3); cycle < RUN.cycles; cycle += dice.chance(96) ? 1 : dice.between(2, 60)) {
    for (const net of inputs) if (dice.chance(70)) changes.push({ cycle, name: net.name, value: dice.valueIn(net) });
  }
  return changes;
}

const labelled = (seed, name) => `seed ${seed} ${name}`;

/** The designs as instances of one module, so that one call of a tool takes them all. */
function sideBySide(designs) {
  const ports = designs.flatMap(({ seed, netlist }) =>
    netlist.top.nets
      .filter(({ kind }) => kind === 'input' || kind === 'output')
      .map((inner) => ({ inner, outer: { ...inner, name: labelled(seed, inner.name) } })),
  );
  const statements = ports.map(({ inner, outer }) => {
    const [target, source] = inner.kind === 'input' ? [inner, outer] : [outer, inner];
    return { kind: 'assign', target, value: referenceTo(source), origin: {} };
  });
  const instances = designs.map(({ seed, netlist }) => ({ name: `seed_${seed}`, module: netlist.top, origin: {} }));
  const nets = ports.map(({ outer }) => outer);
  return { top: { name: 'batch', nets, statements, instances, memories: [], ticks: [] }, clockHz: CLOCK_HZ };
}

function merged(designs, changesOf) {
  return designs
    .flatMap((design) => changesOf(design).map((change) => ({ ...change, name: labelled(design.seed, change.name) })))
    .sort((a, b) => a.cycle - b.cycle);
}

function linesOf(found) {
  const describe = ({ name, cycle, expected, actual }) => `${name} is ${actual} at cycle ${cycle}, not ${expected}`;
  return Object.entries(found)
    .filter(([, difference]) => difference)
    .map(([way, difference]) => `${way}: ${typeof difference === 'string' ? difference : describe(difference)}`);
}

/**
 * Runs the random designs of `count` seeds on the plain simulator, and then on each of the other ways of running
 * them. Gives a line for each way that differs, which names the seed.
 */
export async function disagreements(first, count, { widest = WIDEST, gates = true } = {}) {
  const designs = Array.from({ length: count }, (_, index) => {
    const seed = first + index;
    const netlist = elaborate(randomModule(seed, widest), { clockHz: CLOCK_HZ });
    return { seed, netlist, stimulus: { ...RUN, changes: changesFor(netlist, seed) } };
  });
  const expected = merged(designs, ({ netlist, stimulus }) => onSimulator(netlist, stimulus, { stepEveryCycle: true }));
  const batch = sideBySide(designs);
  const stimulus = { ...RUN, changes: merged(designs, (design) => design.stimulus.changes) };
  const verilog = emitVerilog(batch);

  const found = {
    fast: firstDifference(
      expected,
      merged(designs, (design) => onSimulator(design.netlist, design.stimulus)),
    ),
    refined: firstDifference(
      expected,
      merged(designs, (design) => onSimulator(design.netlist, design.stimulus, REFINED)),
    ),
    fastTogether: firstDifference(expected, onSimulator(batch, stimulus)),
    refinedTogether: firstDifference(expected, onSimulator(batch, stimulus, REFINED)),
    busy: firstDifference(
      expected,
      merged(designs, (design) => onSimulator(design.netlist, design.stimulus, { tool: { alwaysBusy: true } })),
    ),
    icarus: firstDifference(expected, onIcarus(batch, stimulus)),
    // SystemVerilog sets initial values without an event, so logic whose inputs never change may never run.
    steady: firstDifference(onSimulator(batch, STEADY), onIcarus(batch, STEADY, '2012')),
    lint: lint(verilog)[0],
  };
  if (!gates) return linesOf(found);
  const { json } = await synthesise({ top: verilog.top, verilog: verilog.files.map(({ text }) => text).join('\n') });
  return linesOf({ ...found, gates: firstDifference(expected, onGates(batch, stimulus, verilog, json)) });
}
