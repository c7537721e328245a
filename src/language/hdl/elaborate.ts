import { checkNetlist } from '../netlist/checks/index.js';
import { DesignError } from '../netlist/design-error.js';
import type { Domain, Netlist } from '../netlist/netlist.js';
import { Builder } from './builder.js';
import { Domains, mainClock } from './clock.js';
import { buildModule } from './instance.js';
import { module, type ModuleDefinition } from './module.js';

export interface ElaborationOptions {
  readonly clockHz: number;
  /** Whether the top module's ports are the chip's pins, whose inputs need a synchroniser. */
  readonly pins?: boolean;
  /** @internal The rate that the chip makes for a further clock. */
  readonly rateOf?: (wanted: Domain) => number;
}

/** Foreign Verilog has no `reset` and may have no `clk`, so it cannot be the top itself. */
function asTop(definition: ModuleDefinition): ModuleDefinition {
  if (!definition?.foreign) return definition;
  return module(`${definition.name}_top`, definition.ports, (m, io) =>
    m.instance(definition.name, definition, io as never),
  );
}

/** Runs the bodies of a module and of all within it, and checks the result. */
export function elaborate(
  definition: ModuleDefinition,
  { clockHz, pins = false, rateOf }: ElaborationOptions,
): Netlist {
  if (!(clockHz > 0 && Number.isFinite(clockHz))) {
    throw new DesignError(`clockHz has to be the clock's rate in hertz, such as 12e6, not ${String(clockHz)}.`);
  }
  const elaboration = { clockHz, domains: new Domains(rateOf), namesUsed: 0, open: [] };
  const top = buildModule(asTop(definition), elaboration, mainClock, (draft) => new Builder(draft));
  const netlist = { top, clockHz };
  checkNetlist(netlist, { pins });
  return netlist;
}
