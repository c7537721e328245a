// Runs inputs on the simulator, which alone can say that a property failed or that a cover was reached.
import { cycles } from '../../language/hdl/index.js';
import { wrapTo } from '../../language/netlist/evaluate.js';
import type { Netlist, Property } from '../../language/netlist/netlist.js';
import { not } from '../../language/netlist/nodes.js';
import { mapModules } from '../../language/netlist/rewrite.js';
import { CheckFailure } from '../../language/simulator/failures.js';
import { simulate, VcdWriter } from '../../language/simulator/index.js';
import { LONGEST_STRETCH_CYCLES } from '../review/model.js';
import { trimmed, withInputHeld, type Stimulus } from '../review/stimulus.js';

/** A longer file holds only the ports. */
const MOST_CYCLES_IN_FULL = 100_000;

export class Tracer {
  private readonly netlist: Netlist;
  /** Fails where the property is broken, or the cover is reached. */
  private readonly target: Property;

  constructor(netlist: Netlist, property: Property) {
    this.target =
      property.kind === 'cover' ? { ...property, kind: 'assert', condition: not(property.condition) } : property;
    // Assumptions come first, since of two failures in one cycle the first is told.
    const top = mapModules(netlist.top, (module) => {
      const own = module.properties ?? [];
      return {
        ...module,
        properties: [...own.filter(({ kind }) => kind === 'assume'), ...(own.includes(property) ? [this.target] : [])],
      };
    });
    this.netlist = { ...netlist, top };
  }

  /** The stimulus up to the cycle that shows the property, if one does while the assumptions hold. */
  follow(stimulus: Stimulus, deadline = Infinity): Stimulus | undefined {
    const failure = this.play(this.netlist, stimulus, deadline);
    if (failure?.check !== this.target) return undefined;
    const shown = trimmed(stimulus, failure.cycle + 1);
    return this.play(
      this.without((property) => property === this.target),
      shown,
    )
      ? undefined
      : shown;
  }

  /** Holds as many inputs at zero as it can, so that what is left matters. */
  simplify(stimulus: Stimulus, deadline: number): Stimulus {
    const inputs = new Set(stimulus.changes.map(({ input }) => input));
    return [...inputs].reduce(
      (simplest, input) => this.follow(withInputHeld(simplest, input, 0n), deadline) ?? simplest,
      stimulus,
    );
  }

  writeVcd(stimulus: Stimulus, write: (text: string) => void): void {
    this.play(
      this.without(() => true),
      stimulus,
      Infinity,
      write,
    );
  }

  private without(isLeftOut: (property: Property) => boolean): Netlist {
    const top = mapModules(this.netlist.top, (module) => ({
      ...module,
      properties: module.properties?.filter((each) => !isLeftOut(each)),
    }));
    return { ...this.netlist, top };
  }

  private play(
    netlist: Netlist,
    stimulus: Stimulus,
    deadline = Infinity,
    write?: (text: string) => void,
  ): CheckFailure | undefined {
    const watch = !write ? [] : stimulus.cycles <= MOST_CYCLES_IN_FULL ? ['*'] : undefined;
    const sim = simulate({ netlist }, { watch, tool: { openPins: true, powerUpCycles: 0, onlyProperties: true } });
    for (const { name, kind } of netlist.top.nets) if (kind === 'input') sim.io[name].set(0);
    const vcd = write && new VcdWriter(sim, write);
    const runTo = (end: number): void => {
      while (sim.cycle < end && performance.now() < deadline)
        sim.run(cycles(Math.min(end - sim.cycle, LONGEST_STRETCH_CYCLES)));
    };
    try {
      for (const { cycle, input, value } of stimulus.changes) {
        runTo(cycle);
        if (sim.cycle < cycle) return undefined;
        const signal = input === 'reset' ? sim.reset : sim.io[input === 'reset ' ? 'reset' : input];
        signal.set(wrapTo(signal.net, value % BigInt(signal.net.count ?? 2n ** BigInt(signal.width))));
      }
      runTo(stimulus.cycles);
      vcd?.end();
      return undefined;
    } catch (error) {
      if (error instanceof CheckFailure) return error;
      throw error;
    }
  }
}
