import { dirname } from 'node:path';
import { prepareFolder, WholeFile } from '../../support/files/atomic.js';
import type { Net } from '../../language/netlist/netlist.js';
import { VcdWriter, type Signal } from '../../language/simulator/index.js';
import { outputsOf } from './circuit.js';
import { LONGEST_STRETCH_CYCLES, Run, type Model } from './model.js';
import type { Stimulus } from './stimulus.js';

/** A longer file holds only the ports. */
const MOST_CYCLES_IN_FULL = 100_000;

/** A port of the old version, shown among the new version's signals. */
interface Probe {
  readonly signal: Signal;
  readonly label: string;
}

/** The old version's outputs, the inputs that it alone has, and its reset. */
function probesOf(run: Run, old: Model, current: Model): Probe[] {
  const ports = [...old.ports.keys()].filter((port) => outputsOf(old.side).includes(port) || !current.ports.has(port));
  return ports.map((port) => {
    let label = port === 'reset' ? port : `old_${port}`;
    while (current.netlist.top.nets.some(({ name }) => name === label)) label += '_';
    return { signal: run.port(port)!, label };
  });
}

function withProbes(model: Model, probes: readonly Probe[]): Model {
  const { top } = model.netlist;
  const nets = probes.map(({ signal, label }): Net => ({ ...signal.net, name: label, kind: 'input', initial: 0n }));
  return { ...model, netlist: { ...model.netlist, top: { ...top, nets: [...top.nets, ...nets] } } };
}

/** Runs the old version ahead, and copies what its ports did onto the new version's probes. */
function play(stimulus: Stimulus, old: Run, current: Run, probes: readonly Probe[]): void {
  const heard = probes.map(({ signal, label }) => ({ cycle: 0, label, value: signal.getBig() }));
  for (const { signal, label } of probes) signal.onChangeBig((value, cycle) => heard.push({ cycle, label, value }));
  const runBothTo = (end: number): void => {
    while (old.sim.cycle < end) {
      old.runTo(Math.min(end, old.sim.cycle + LONGEST_STRETCH_CYCLES));
      for (const { cycle, label, value } of heard.splice(0).sort((a, b) => a.cycle - b.cycle)) {
        current.runTo(cycle);
        current.sim.io[label].set(value);
      }
    }
    current.runTo(end);
  };
  for (const change of stimulus.changes) {
    runBothTo(change.cycle);
    for (const run of [old, current]) run.apply(change);
  }
  runBothTo(stimulus.cycles);
}

/** Simulates both versions into one file: the new version's signals, and the old one's outputs as `old_<port>`. */
export function writeVcd(
  models: { readonly old: Model; readonly current: Model },
  stimulus: Stimulus,
  path: string,
): void {
  const old = new Run(models.old);
  const probes = probesOf(old, models.old, models.current);
  const current = new Run(
    withProbes(models.current, probes),
    stimulus.cycles <= MOST_CYCLES_IN_FULL ? ['*'] : undefined,
  );
  prepareFolder(dirname(path));
  const file = new WholeFile(path);
  try {
    const writer = new VcdWriter(current.sim, (text) => file.write(text));
    play(stimulus, old, current, probes);
    writer.end();
    file.commit();
  } finally {
    file.discard();
  }
}
