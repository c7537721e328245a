import type { Enumeration } from '../netlist/expression.js';
import { clocksOf, isPort } from '../netlist/hierarchy.js';
import type { Clocked, Domain, Instance, Memory, ModuleNetlist, Net } from '../netlist/netlist.js';
import { plainNet } from '../netlist/nodes.js';
import { statementsByTarget } from '../netlist/statements.js';
import { HelperWires } from './helper-wires.js';
import { settleClaims, spell, type Claim } from './identifiers.js';
import type { Namer } from './print-term.js';
import type { Named, NamedConstant } from './term.js';

export const CLOCK = 'clk';
export const RESET = 'reset';

/** Who keeps a name that two things want: the author before the emitter, and a port before all. */
const RANK = { clock: -1, port: 0, authored: 1, derived: 2, helper: 3 };

/** The two ports of one clock. */
export interface ClockPorts<Port = string> {
  readonly clock: Port;
  readonly reset: Port;
}

export function portsOf(module: ModuleNetlist): Net[] {
  return module.nets.filter(isPort);
}

/**
 * From a net to the output or wire that only passes it on, so that the two are one in Verilog. The net is the register
 * that `outputRegister` made, or an output of an instance.
 */
function aliasesIn({ nets, statements }: ModuleNetlist): Map<Net, Net> {
  const aliases = new Map<Net, Net>();
  const own = new Set(nets);
  const byTarget = statementsByTarget(statements);
  const wires = nets.filter(({ kind }) => kind === 'wire');
  for (const alias of [...nets.filter(({ kind }) => kind === 'output'), ...wires]) {
    const [only, ...others] = byTarget.get(alias) ?? [];
    if (others.length > 0 || only?.kind !== 'assign' || only.value.op !== 'net') continue;
    const { net } = only.value;
    if (aliases.has(net) || net.width !== alias.width || net.signed !== alias.signed) continue;
    const isOutputRegister = net.kind === 'register' && isPort(alias) && net.name === `${alias.name}_reg`;
    if (isOutputRegister || (net.kind === 'output' && !own.has(net))) aliases.set(net, alias);
  }
  return aliases;
}

function claim(rank: number, wanted: string, ...identity: unknown[]): Claim {
  return { rank, wanted, identity: JSON.stringify(identity) };
}

function enumerationKey({ name, members }: Enumeration): string {
  return JSON.stringify([name, members]);
}

function inCapitals(name: string): string {
  return spell(name.replace(/(?<=[a-z])(?=[A-Z])/g, '_')).toUpperCase();
}

type Owner = Net | Instance | Memory | string;

/**
 * The names inside one Verilog module. Helper wires and states only come to light as the logic is printed, so it is
 * printed once to collect them, and again after `settle`.
 */
export class ModuleScope implements Namer {
  /** The module's own clock is first. */
  readonly clocks = new Map<Domain | undefined, ClockPorts<Net>>();
  readonly helpers = new HelperWires((net) => this.claimOf(net));
  readonly constants = new Map<string, NamedConstant & { width: number }>();
  readonly enumerations = new Map<string, Enumeration>();
  /** The helper wires and the ports of instances that the logic mentions. */
  readonly mentioned = new Set<Net>();
  /** From a net to the output or wire that lends it its name. */
  readonly aliases: ReadonlyMap<Net, Net>;
  private readonly claims = new Map<Owner, Claim>();
  private readonly keys = new Map<Enumeration, string>();
  private settled = new Map<Owner, string>();

  /** `lowered` is `module` with the registers of its ticks. */
  constructor(module: ModuleNetlist, lowered: ModuleNetlist) {
    for (const domain of clocksOf(module)) {
      const prefix = domain === module.domain ? '' : `${domain?.name ?? 'main'}_`;
      const [clock, reset] = [CLOCK, RESET].map((name) => plainNet(prefix + name, 'input'));
      this.clocks.set(domain, { clock, reset });
      for (const net of [clock, reset]) this.claims.set(net, claim(RANK.clock, net.name, 'clock', net.name));
    }
    const authored = new Set(module.nets);
    for (const net of lowered.nets.filter(({ kind }) => kind !== 'reset')) {
      const rank = isPort(net) ? RANK.port : authored.has(net) ? RANK.authored : RANK.derived;
      const secondChoice = authored.has(net) ? undefined : net.name.replace(/_(?=[a-z]+$)/, '__');
      this.claims.set(net, { ...claim(rank, net.name, 'net', authored.has(net), net.name), secondChoice });
    }
    for (const memory of module.memories) {
      this.claims.set(memory, claim(RANK.authored, memory.name, 'memory', memory.name));
      this.claims.set(`word ${memory.name}`, claim(RANK.helper, `${memory.name}_index`, 'word', memory.name));
    }
    for (const instance of module.instances) {
      const own = claim(RANK.authored, instance.name, 'instance', instance.name);
      this.claims.set(instance, { ...own, secondChoice: `${instance.name}_instance` });
      for (const port of portsOf(instance.module)) {
        const joined = claim(RANK.derived, `${instance.name}_${port.name}`, 'port', instance.name, port.name);
        this.claims.set(port, { ...joined, secondChoice: `${instance.name}__${port.name}` });
      }
    }
    this.aliases = aliasesIn(module);
    for (const [net, alias] of this.aliases) this.claims.set(net, this.claims.get(alias)!);
  }

  net(net: Net): string {
    this.mentioned.add(net);
    return this.nameOf(net.kind === 'reset' ? this.resetOf(net) : net);
  }

  resetOf({ domain }: Clocked): Net {
    return this.clocks.get(domain)!.reset;
  }

  edgeOf({ domain }: Clocked): string {
    return `@(posedge ${this.nameOf(this.clocks.get(domain)!.clock)})`;
  }

  constant({ constant, low, width }: Named): { name: string; width: number } {
    const key = `constant ${constant.value} ${constant.name}`;
    const known = this.constants.get(key) ?? { ...constant, width: constant.value.toString(2).length };
    known.width = Math.max(known.width, low + width);
    this.constants.set(key, known);
    this.claims.set(key, claim(RANK.authored, inCapitals(constant.name), key));
    return { name: this.nameOf(key), width: known.width };
  }

  /** The function that gives a wire (`of`), or the argument by which a function reads a net (`in`). */
  nameBeside(net: Net, ending: 'of' | 'in'): string {
    const { wanted, identity } = this.claimOf(net);
    const key = `${ending} ${identity}`;
    this.claims.set(key, claim(RANK.helper, `${wanted}_${ending}`, key));
    return this.nameOf(key);
  }

  /** The same for two nets that are one in the Verilog. */
  identityOf(net: Net): string {
    return this.claimOf(net).identity;
  }

  private claimOf(net: Net): Claim {
    const helper = this.helpers.wires.get(net);
    return helper ? { ...helper, rank: RANK.helper } : this.claims.get(net.kind === 'reset' ? this.resetOf(net) : net)!;
  }

  state(enumeration: Enumeration, code: number): string {
    if (!this.keys.has(enumeration)) this.keys.set(enumeration, enumerationKey(enumeration));
    const key = this.keys.get(enumeration)!;
    this.enumerations.set(key, enumeration);
    return this.nameOf(`state ${code} ${key}`);
  }

  /** The loop variable that clears a memory at power-up. */
  wordOf(memory: Memory): string {
    return this.nameOf(`word ${memory.name}`);
  }

  nameOf(owner: Owner): string {
    return this.settled.get(owner) ?? '';
  }

  /** `unwired` are the inputs of instances that are connected without a wire. */
  settle(unwired: Iterable<Net>): void {
    const claims = new Map(this.claims);
    for (const net of [...unwired, ...this.aliases.keys()]) claims.delete(net);
    for (const [wire, { wanted, identity }] of this.helpers.wires) {
      if (this.mentioned.has(wire)) claims.set(wire, { rank: RANK.helper, wanted, identity });
    }
    for (const [key, { name, members }] of this.enumerations) {
      for (const [code, member] of members.entries()) {
        const wanted = inCapitals(`${name}_${member}`);
        claims.set(`state ${code} ${key}`, claim(RANK.derived, wanted, 'state', name, member, members));
      }
    }
    const [{ clock, reset }] = this.clocks.values();
    for (const net of [clock, reset]) claims.delete(net);
    this.settled = settleClaims(claims, { isReserved: (name) => name === CLOCK || name === RESET });
    this.settled.set(clock, CLOCK).set(reset, RESET);
    for (const [net, alias] of this.aliases) this.settled.set(net, this.nameOf(alias));
  }
}
