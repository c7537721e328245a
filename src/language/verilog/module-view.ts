import { constantOf, netsReadBy, referenceTo, type BitShape, type Expression } from '../netlist/expression.js';
import { expressionsOf } from '../netlist/hierarchy.js';
import { lowerTicks } from '../netlist/lower-tick.js';
import type { Instance, Memory, ModuleNetlist, Net, Statement, Tick } from '../netlist/netlist.js';
import { statementsByTarget } from '../netlist/statements.js';
import { bothOf, negated } from './conditions.js';
import { asExpression } from './continuous.js';
import { compareText } from './identifiers.js';
import { CLOCK, isPort, ModuleScope, portsOf } from './module-scope.js';
import { StatementPrinter } from './print-statements.js';
import { hexadecimal, INDENT, LINE_WIDTH, printLiteral } from './print-term.js';
import { renderTemplate } from './templates.js';
import { literal, widthOfCodes } from './term.js';
import { branch, tidyStatements } from './tidy-statements.js';

const EDGE = `@(posedge ${CLOCK})`;
const RATE_DIGITS = 7;

/** From the author's names to those in the Verilog, inside one module. */
export interface ModuleNames {
  /** Ports, wires and registers. */
  readonly nets: ReadonlyMap<string, string>;
  readonly memories: ReadonlyMap<string, string>;
  readonly instances: ReadonlyMap<string, string>;
}

/** All that templates/module.hbs needs but the names of modules, which wait until the whole design is known. */
export interface ModuleView {
  readonly ports: readonly { declaration: string; note: string }[];
  readonly states: readonly string[];
  /** Registers, and then wires. An empty group is left out. */
  readonly declarations: readonly (readonly { declaration: string; note: string }[])[];
  readonly assignments: readonly string[];
  /** Those of wires, and then those of registers. */
  readonly blocks: readonly string[];
  readonly memories: readonly string[];
  readonly instances: readonly { name: string; connections: readonly string[] }[];
}

interface ModuleText {
  readonly view: ModuleView;
  readonly names: ModuleNames;
  /** In the order of `view.instances`. */
  readonly instances: readonly Instance[];
}

function isClocked(net: Net): boolean {
  return !isPort(net) && net.kind !== 'wire';
}

/** An `if` and its statement, on one line where they fit. */
function guarded(guard: string[], statement: string[]): string {
  const line = `${guard[0]} ${statement[0].trimStart()}`;
  return guard.length + statement.length === 2 && line.length <= LINE_WIDTH && !line.includes('\n')
    ? line
    : [...guard, ...statement].join('\n');
}

function rangeOf({ width, signed }: BitShape): string {
  return `${signed ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}`;
}

function rateOf({ step, modulus }: Tick, clockHz: number): string {
  const rateHz = Number(((clockHz * step) / modulus).toPrecision(RATE_DIGITS));
  return `tick at ${rateHz} Hz: ${step} in ${modulus} cycles`;
}

function initialOf(net: Net): Expression {
  const [constant, of] = [constantOf(net.initial, net), net.enumeration];
  return of ? { ...constant, member: { of, name: of.members[Number(net.initial)] } } : constant;
}

class ModulePrinter {
  private readonly lowered: ModuleNetlist;
  private readonly scope: ModuleScope;
  private readonly printer: StatementPrinter;
  private readonly logic = new Map<Net, Statement[]>();
  /** The inputs of instances that take their value in the port list. */
  private readonly unwired = new Map<Net, Expression>();

  constructor(
    private readonly module: ModuleNetlist,
    private readonly clockHz: number,
    private readonly namesOf: (child: ModuleNetlist) => ModuleNames,
  ) {
    this.lowered = lowerTicks(module);
    this.scope = new ModuleScope(module, this.lowered);
    this.printer = new StatementPrinter(this.scope, this.scope.helpers);
    this.sortLogic();
  }

  print(): ModuleText {
    this.view();
    this.scope.settle(this.unwired.keys());
    const mapOf = (owners: readonly (Net | Memory | Instance)[]): Map<string, string> =>
      new Map(owners.map((owner) => [owner.name, this.scope.nameOf(owner)]));
    const { nets, memories, instances } = this.module;
    const names = { nets: mapOf(nets), memories: mapOf(memories), instances: mapOf(instances) };
    return { view: this.view(), names, instances: this.sorted(instances) };
  }

  private sortLogic(): void {
    const { nets, statements, instances } = this.lowered;
    const byTarget = statementsByTarget(statements);
    const read = new Set(netsReadBy(expressionsOf(this.lowered)));
    const tidyOf = (net: Net): Statement[] => tidyStatements(byTarget.get(net) ?? []);

    for (const net of nets) if (net.kind !== 'input' && net.kind !== 'read') this.logic.set(net, tidyOf(net));
    for (const alias of this.scope.aliases.values()) this.logic.delete(alias);
    for (const port of instances.flatMap(({ module }) => module.nets.filter(({ kind }) => kind === 'input'))) {
      const own = tidyOf(port);
      const value = read.has(port) ? undefined : asExpression(own, initialOf(port));
      if (value) this.unwired.set(port, value);
      else this.logic.set(port, own);
    }
  }

  private sorted<Owner extends Net | Memory | Instance>(owners: readonly Owner[]): Owner[] {
    return owners.toSorted((a, b) => compareText(this.scope.nameOf(a), this.scope.nameOf(b)));
  }

  private view(): ModuleView {
    const blocks = new Map([...this.logic].map(([net, statements]) => [net, this.block(net, statements)]));
    const memories = this.sorted(this.module.memories).map((memory) => this.memory(memory));
    const instances = this.sorted(this.module.instances).map((instance) => this.instance(instance));
    // Printing one helper wire may mention another, which this loop then reaches.
    for (const wire of this.scope.mentioned) {
      const helper = this.scope.helpers.wires.get(wire);
      if (helper) blocks.set(wire, this.continuous(wire, helper.value));
    }

    const childPorts = this.module.instances.flatMap(({ module }) => portsOf(module));
    const wires = [...this.lowered.nets, ...childPorts, ...blocks.keys()].filter((net) => !this.unwired.has(net));
    const registerOf = new Map(
      [...this.scope.aliases].flatMap(([net, alias]) => (isClocked(net) ? [[alias, net]] : [])),
    );
    const ports = portsOf(this.module).map((port) => registerOf.get(port) ?? port);
    const declared = new Set([...portsOf(this.module), ...this.scope.aliases.keys()]);
    const declarations = this.sorted([...new Set(wires)].filter((net) => !declared.has(net)));
    const textsOf = (isWanted: (net: Net) => boolean): string[] =>
      this.sorted([...blocks.keys()].filter(isWanted)).map((net) => blocks.get(net)!.join('\n'));
    return {
      ports: ports.map((port) => this.declare(port, port.kind === 'input' ? 'input ' : 'output ')),
      declarations: [declarations.filter(isClocked), declarations.filter((net) => !isClocked(net))]
        .filter((nets) => nets.length > 0)
        .map((nets) => nets.map((net) => this.declare(net, ''))),
      states: this.states(),
      assignments: textsOf((net) => !this.isProcedural(net)),
      blocks: [...textsOf((net) => this.isProcedural(net) && !isClocked(net)), ...textsOf(isClocked)],
      memories,
      instances,
    };
  }

  private isProcedural(net: Net): boolean {
    return isClocked(net) || !asExpression(this.logic.get(net) ?? [], initialOf(net));
  }

  private declare(net: Net, direction: string): { declaration: string; note: string } {
    const head = `${direction}${this.isProcedural(net) ? 'reg' : 'wire'} ${rangeOf(net)}${this.scope.net(net)}`;
    const tick = this.module.ticks.find(({ pulse }) => pulse === net);
    const fraction = net.fraction === 0 ? '' : `in units of 2^${-net.fraction}`;
    return {
      declaration: isClocked(net)
        ? this.printer.assignment('', `${head} = `, net, initialOf(net), '').join('\n')
        : head,
      note: tick ? rateOf(tick, this.clockHz) : fraction,
    };
  }

  private states(): string[] {
    const groups = [...this.scope.enumerations.values()].map((enumeration) => {
      const shape = { width: widthOfCodes(enumeration), signed: false };
      return enumeration.members.map((_, code) => {
        const value = printLiteral(literal(BigInt(code), shape.width));
        return `[${shape.width - 1}:0] ${this.scope.state(enumeration, code)} = ${value}`;
      });
    });
    return groups.sort(([a], [b]) => compareText(a.split(' ')[1], b.split(' ')[1])).flat();
  }

  private continuous(net: Net, value: Expression): string[] {
    return this.printer.assignment(INDENT, `assign ${this.scope.net(net)} = `, net, value, ';');
  }

  private block(net: Net, statements: Statement[]): string[] {
    if (net.kind === 'register' || net.kind === 'tick') {
      const clear: Statement = { kind: 'assign', target: net, value: initialOf(net), origin: net.origin };
      return this.printer.always(EDGE, branch(referenceTo(this.scope.reset), [clear], statements), '<=');
    }
    const value = asExpression(statements, initialOf(net));
    return value ? this.continuous(net, value) : this.printer.always('@*', statements, '=');
  }

  private memory(memory: Memory): string {
    const {
      width,
      addressWidth,
      contents,
      writes: [write],
    } = memory;
    const name = this.scope.nameOf(memory);
    const [outer, inner] = [INDENT.repeat(2), INDENT.repeat(3)];
    const running = negated(referenceTo(this.scope.reset));
    const guard = (enable: Expression): string[] => this.printer.value(outer, 'if (', bothOf(running, enable), 1, ')');

    const ports = memory.reads
      .map(({ data, address, enable }) =>
        guarded(
          guard(enable),
          this.printer.address(inner, `${this.scope.net(data)} <= ${name}[`, address, addressWidth, '];'),
        ),
      )
      .sort(compareText);
    if (write) {
      const target = this.printer.address(inner, `${name}[`, write.address, addressWidth, '] <= ');
      const store = this.printer.assignment(inner, target.join('\n').trimStart(), memory, write.data, ';');
      ports.unshift(guarded(guard(write.enable), store));
    }
    const depth = 2 ** addressWidth;
    return renderTemplate('memory', {
      name,
      range: rangeOf(memory),
      last: depth - 1,
      unchecked: write !== undefined && memory.readDuringWrite === 'unspecified',
      words: contents.map((word) => hexadecimal(word, width)),
      rest: contents.length < depth && {
        word: this.scope.wordOf(memory),
        first: contents.length,
        depth,
        zero: hexadecimal(0n, width),
      },
      ports,
    }).trimEnd();
  }

  private instance(instance: Instance): ModuleView['instances'][number] {
    const inside = this.namesOf(instance.module).nets;
    const connections = portsOf(instance.module).map((port) => {
      const value = this.unwired.get(port) ?? referenceTo(port);
      return this.printer.value(INDENT + INDENT, `.${inside.get(port.name)}(`, value, port.width, ')').join('\n');
    });
    return { name: this.scope.nameOf(instance), connections };
  }
}

/** One module's text in pieces. `namesOf` gives the names inside the modules of its instances. */
export function printModule(
  module: ModuleNetlist,
  clockHz: number,
  namesOf: (child: ModuleNetlist) => ModuleNames,
): ModuleText {
  return new ModulePrinter(module, clockHz, namesOf).print();
}
