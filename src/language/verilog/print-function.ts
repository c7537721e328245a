import type { Net, Statement } from '../netlist/netlist.js';
import type { ModuleScope } from './module-scope.js';
import { StatementPrinter } from './print-statements.js';
import { INDENT, LINE_WIDTH, rangeOf, type Namer } from './print-term.js';

function listed(before: string, items: readonly string[], after: string): string[] {
  const line = `${INDENT}${before}${items.join(', ')}${after}`;
  if (line.length <= LINE_WIDTH) return [line];
  const rows = items.map((item, index) => `${INDENT}${INDENT}${item}${index < items.length - 1 ? ',' : ''}`);
  return [INDENT + before, ...rows, INDENT + after];
}

/** A wire's tidy statements as a function, and its call. Nothing if they read no signal: a function needs an input. */
export function printFunction(target: Net, statements: readonly Statement[], scope: ModuleScope): string[] | undefined {
  const inputs = new Map<string, Net>();
  const name = scope.nameBeside(target, 'of');
  const names: Namer = {
    net(net) {
      if (net === target) return name;
      inputs.set(scope.identityOf(net), net);
      return scope.nameBeside(net, 'in');
    },
    state: (enumeration, code) => scope.state(enumeration, code),
    constant: (use) => scope.constant(use),
  };
  const [head, ...body] = new StatementPrinter(names, scope.helpers).block('', statements, '=');
  if (inputs.size === 0) return undefined;
  const nets = [...inputs.values()];
  const declarations = nets.map((net) => `input ${rangeOf(net)}${scope.nameBeside(net, 'in')}`);
  return [
    ...listed(`function ${rangeOf(target)}${name}(`, declarations, ');'),
    ...(head.trim() ? [`${INDENT}begin`] : []),
    ...body,
    `${INDENT}endfunction`,
    ...listed(
      `assign ${scope.net(target)} = ${name}(`,
      nets.map((net) => scope.net(net)),
      ');',
    ),
  ];
}
