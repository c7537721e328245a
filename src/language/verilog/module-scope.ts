import type { Enumeration } from '../netlist/expression.js';
import type { Instance, Memory, ModuleNetlist, Net } from '../netlist/netlist.js';
import { statementsByTarget } from '../netlist/statements.js';
import { HelperWires } from './helper-wires.js';
import { compareText, settleClaims, spell, type Claim } from './identifiers.js';
import type { Namer } from './print-term.js';

export const CLOCK = 'clk';
export const RESET = 'reset';

/** Who keeps a name that two things want: the author before the emitter, and a port before all. */
const RANK = { port: 0, authored: 1, derived: 2, helper: 3 };

export function isPort({ kind }: Net): boolean {
  return kind === 'input' || kind === 'output';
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
  const wires = nets.filter(({ kind }) => kind === 'wire').sort((a, b) => compareText(a.name, b.name));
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

type Owner = Net | Instance | Memory | string;

/**
 * The names inside one Verilog module. Helper wires and states only come to light as the logic is printed, so it is
 * printed once to collect them, and again after `settle`.
 */
export class ModuleScope implements Namer {
  readonly reset: Net = { name: RESET, kind: 'input', width: 1, signed: false, initial: 0n, fraction: 0, origin: {} };
  readonly helpers = new HelperWires((net) => this.claims.get(net) ?? claim(RANK.port, RESET));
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
    const authored = new Set(module.nets);
    for (const net of lowered.nets) {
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
    return net === this.reset ? RESET : this.nameOf(net);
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
        const wanted = spell(`${name}_${member}`.replace(/(?<=[a-z])(?=[A-Z])/g, '_')).toUpperCase();
        claims.set(`state ${code} ${key}`, claim(RANK.derived, wanted, 'state', name, member, members));
      }
    }
    this.settled = settleClaims(claims, { isReserved: (name) => name === CLOCK || name === RESET });
    for (const [net, alias] of this.aliases) this.settled.set(net, this.nameOf(alias));
  }
}
