import { constantOf, netsReadBy, referenceTo, type Expression } from '../netlist/expression.js';
import { expressionsOf, isCombinational, isPort } from '../netlist/hierarchy.js';
import { lowerTicks } from '../netlist/lower-tick.js';
import type { Domain, Instance, Memory, ModuleNetlist, Net, Statement, Tick } from '../netlist/netlist.js';
import { assign } from '../netlist/nodes.js';
import { splitStatements, statementsByTarget } from '../netlist/statements.js';
import { commentOn } from './comments.js';
import { suitsExpression, valueAfter } from './continuous.js';
import { foreignName } from './foreign.js';
import { compareText } from './identifiers.js';
import { ModuleScope, portsOf, type ClockPorts } from './module-scope.js';
import { localParameters } from './print-constants.js';
import { printFunction } from './print-function.js';
import { MemoryPrinter } from './print-memory.js';
import { StatementPrinter } from './print-statements.js';
import { INDENT, rangeOf } from './print-term.js';
import { registerGroups } from './register-groups.js';
import { branch, tidyStatements } from './tidy-statements.js';

const RATE_DIGITS = 7;

/** From the author's names to those in the Verilog, inside one module. */
export interface ModuleNames {
  /** Ports, wires and registers. */
  readonly nets: ReadonlyMap<string, string>;
  readonly memories: ReadonlyMap<string, string>;
  readonly instances: ReadonlyMap<string, string>;
  readonly clocks: ReadonlyMap<Domain | undefined, ClockPorts>;
}

export interface ModuleSurroundings {
  /** Of the main clock. */
  readonly clockHz: number;
  readonly hasSinglePortRam: boolean;
  /** The names inside the modules of instances. */
  readonly namesOf: (child: ModuleNetlist) => ModuleNames;
}

interface Declaration {
  readonly comment: readonly string[];
  readonly declaration: string;
  readonly note: string;
}

/** All that templates/module.hbs needs but the names of modules, which wait until the whole design is known. */
export interface ModuleView {
  readonly comment: readonly string[];
  readonly ports: readonly Declaration[];
  readonly parameters: readonly string[];
  readonly declarations: readonly Declaration[];
  /** Paragraphs: a run of assignments, a function or an `always` block. */
  readonly logic: readonly string[];
  readonly memories: readonly string[];
  /** In the author's order. */
  readonly instances: readonly { name: string; connections: readonly string[] }[];
}

function rateOf({ step, modulus, pulse }: Tick, clockHz: number): string {
  const rateHz = Number((((pulse.domain?.hz ?? clockHz) * step) / modulus).toPrecision(RATE_DIGITS));
  return `tick at ${rateHz} Hz: ${step} in ${modulus} cycles`;
}

function initialOf(net: Net): Expression {
  const [constant, of] = [constantOf(net.initial, net), net.enumeration];
  return of ? { ...constant, member: { of, name: of.members[Number(net.initial)] } } : constant;
}

function inParagraphs(pieces: readonly string[]): string[] {
  const isAssignment = (piece = ''): boolean => piece.startsWith(`${INDENT}assign `);
  const paragraphs: string[] = [];
  for (const piece of pieces) {
    paragraphs.push(isAssignment(piece) && isAssignment(paragraphs.at(-1)) ? `${paragraphs.pop()}\n${piece}` : piece);
  }
  return paragraphs;
}

class ModulePrinter {
  private readonly lowered: ModuleNetlist;
  private readonly scope: ModuleScope;
  private readonly printer: StatementPrinter;
  /** The tidy statements of each wire, and of each group of registers, in the order in which they are printed. */
  private readonly logic = new Map<readonly Net[], Statement[]>();
  /** The inputs of instances that take their value in the port list. */
  private readonly unwired = new Map<Net, Expression>();

  constructor(
    private readonly module: ModuleNetlist,
    private readonly surroundings: ModuleSurroundings,
  ) {
    this.lowered = lowerTicks(module);
    this.scope = new ModuleScope(module, this.lowered);
    this.printer = new StatementPrinter(this.scope, this.scope.helpers);
    this.sortLogic();
  }

  print(): { view: ModuleView; names: ModuleNames } {
    const { scope, module } = this;
    this.view();
    scope.settle(this.unwired.keys());
    const mapOf = (owners: readonly (Net | Memory | Instance)[]): Map<string, string> =>
      new Map(owners.map((owner) => [owner.name, scope.nameOf(owner)]));
    const clocks = new Map(
      [...scope.clocks].map(([domain, { clock, reset }]) => [
        domain,
        { clock: scope.net(clock), reset: scope.net(reset) },
      ]),
    );
    const names = {
      nets: mapOf(module.nets),
      memories: mapOf(module.memories),
      instances: mapOf(module.instances),
      clocks,
    };
    return { view: this.view(), names };
  }

  private sortLogic(): void {
    const { nets, statements, instances } = this.lowered;
    const byTarget = statementsByTarget(statements);
    const read = new Set(netsReadBy(expressionsOf(this.lowered)));
    const aliases = new Set(this.scope.aliases.values());
    const groups = registerGroups(
      nets.filter(({ kind }) => kind === 'register' || kind === 'tick'),
      statements,
    );
    const groupOf = new Map(groups.flatMap((group) => group.map((net) => [net, group])));
    const byGroup = splitStatements(statements, (net) => groupOf.get(net));
    const addWire = (net: Net): unknown =>
      aliases.has(net) || this.logic.set([net], tidyStatements(byTarget.get(net) ?? []));
    // Output registers are declared with the ports, but most often end a chain.
    const leaderOf = (group: readonly Net[]): Net | undefined => group.find((net) => !this.scope.aliases.has(net));
    const addGroup = (group: Net[]): unknown => this.logic.set(group, tidyStatements(byGroup.get(group) ?? []));

    for (const net of nets) {
      if (net.kind === 'wire') addWire(net);
      else if (groupOf.has(net) && leaderOf(groupOf.get(net)!) === net) addGroup(groupOf.get(net)!);
    }
    groups.filter((group) => !leaderOf(group)).forEach(addGroup);
    nets.filter(({ kind }) => kind === 'output').forEach(addWire);
    for (const port of instances.flatMap(({ module }) => module.nets.filter(({ kind }) => kind === 'input'))) {
      const own = tidyStatements(byTarget.get(port) ?? []);
      if (read.has(port) || !suitsExpression(own)) addWire(port);
      else this.unwired.set(port, valueAfter(own, initialOf(port)));
    }
  }

  private view(): ModuleView {
    const { scope, module } = this;
    const logic = [...this.logic].map(([nets, statements]) =>
      isCombinational(nets[0]) ? this.wire(nets[0], statements) : this.registers(nets, statements),
    );
    const memories = module.memories.map((memory) =>
      new MemoryPrinter(memory, scope, this.printer).print(this.surroundings.hasSinglePortRam),
    );
    const instances = module.instances.map((instance) => this.instance(instance));
    // Printing one helper wire may mention another, which this loop then reaches.
    const helpers = new Map<Net, string[]>();
    for (const wire of scope.mentioned) {
      const helper = scope.helpers.wires.get(wire);
      if (helper) helpers.set(wire, this.continuous(wire, helper.value));
    }
    const helperWires = [...helpers.keys()].sort((a, b) => compareText(scope.nameOf(a), scope.nameOf(b)));

    const childPorts = module.instances.flatMap((instance) => portsOf(instance.module));
    const isDeclared = (net: Net): boolean => !this.unwired.has(net) && !scope.aliases.has(net) && net.kind !== 'reset';
    const inner = [...this.lowered.nets.filter((net) => !isPort(net)), ...childPorts, ...helperWires].filter(
      isDeclared,
    );
    const registerOf = new Map(
      [...scope.aliases].flatMap(([net, alias]) => (isCombinational(net) ? [] : [[alias, net]])),
    );
    const ports = [...[...scope.clocks.values()].flatMap(({ clock, reset }) => [clock, reset]), ...portsOf(module)];
    return {
      comment: commentOn(module.description, ''),
      ports: ports.map((port) => this.declare(registerOf.get(port) ?? port, `${port.kind} `, port.description)),
      declarations: inner.map((net) => this.declare(net, '', isPort(net) ? undefined : net.description)),
      parameters: localParameters(scope),
      logic: inParagraphs(
        [...helperWires.map((wire) => helpers.get(wire)!), ...logic].map((lines) => lines.join('\n')),
      ),
      memories,
      instances,
    };
  }

  private declare(net: Net, direction: string, description = direction ? net.description : undefined): Declaration {
    const head = `${direction}${isCombinational(net) ? 'wire' : 'reg'} ${rangeOf(net)}${this.scope.net(net)}`;
    const tick = this.module.ticks.find(({ pulse }) => pulse === net);
    const fraction = net.fraction === 0 ? '' : `in units of 2^${-net.fraction}`;
    // Nothing looks at a single-port RAM's word before its first read, and a starting value would cost logic.
    const isPlain =
      isCombinational(net) || this.module.memories.some((each) => each.singlePort && each.reads[0].data === net);
    return {
      comment: commentOn(description, INDENT),
      declaration: isPlain ? head : this.printer.assignment('', `${head} = `, net, initialOf(net), '').join('\n'),
      note: tick ? rateOf(tick, this.surroundings.clockHz) : fraction,
    };
  }

  private continuous(net: Net, value: Expression): string[] {
    return this.printer.assignment(INDENT, `assign ${this.scope.net(net)} = `, net, value, ';');
  }

  private wire(net: Net, statements: readonly Statement[]): string[] {
    const asFunction = suitsExpression(statements) ? undefined : printFunction(net, statements, this.scope);
    return asFunction ?? this.continuous(net, valueAfter(statements, initialOf(net)));
  }

  private registers(nets: readonly Net[], statements: Statement[]): string[] {
    const [first] = nets;
    const clear = nets.map((net) => assign(net, initialOf(net)));
    const whole = first.ignoresReset ? statements : branch(referenceTo(this.scope.resetOf(first)), clear, statements);
    return this.printer.block(`always ${this.scope.edgeOf(first)}`, whole, '<=');
  }

  private instance(instance: Instance): ModuleView['instances'][number] {
    const { scope } = this;
    const inside = this.surroundings.namesOf(instance.module);
    const joined: [port: string, outside: Net][] = [
      ...[...inside.clocks].flatMap(([domain, { clock, reset }]): [string, Net][] => [
        [clock, scope.clocks.get(domain)!.clock],
        [reset, scope.clocks.get(domain)!.reset],
      ]),
      ...(instance.module.foreign?.clocks ?? []).map(({ port, domain }): [string, Net] => [
        foreignName(port),
        scope.clocks.get(domain)!.clock,
      ]),
      ...portsOf(instance.module).map((port): [string, Net] => [inside.nets.get(port.name)!, port]),
    ];
    const connections = joined.map(([name, net]) =>
      this.printer
        .value(INDENT + INDENT, `.${name}(`, this.unwired.get(net) ?? referenceTo(net), net.width, ')')
        .join('\n'),
    );
    return { name: scope.nameOf(instance), connections };
  }
}

/** One module's text in pieces. */
export function printModule(
  module: ModuleNetlist,
  surroundings: ModuleSurroundings,
): ReturnType<ModulePrinter['print']> {
  return new ModulePrinter(module, surroundings).print();
}
