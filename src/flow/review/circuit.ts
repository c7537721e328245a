import { Cache, runYosys } from '../toolchain/index.js';
import { versionOf } from '../toolchain/packages.js';
import { digestOf, safeIdentifier } from '../../language/verilog/identifiers.js';
import { inFolders, readCommand } from '../toolchain/yosys.js';

/** A net's number, or a constant: '0', '1' or 'x'. Lists of them start at the lowest bit. */
export type Bit = number | string;

export interface Port {
  readonly direction: 'input' | 'output' | 'inout';
  readonly bits: readonly Bit[];
  readonly signed?: 1;
}

export interface Cell {
  /** One of Yosys's own, which start with `$`, or the name of a module. */
  readonly type: string;
  /** Numbers are in binary digits. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly attributes?: { readonly no_rw_check?: string };
  readonly port_directions?: Readonly<Record<string, Port['direction']>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

/** A module in Yosys's JSON, word by word and not optimised. */
export interface CircuitModule {
  readonly attributes?: { readonly src?: string; readonly hdlname?: string };
  readonly ports: Readonly<Record<string, Port>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<Record<string, { bits: readonly Bit[]; signed?: 1; attributes: { init?: string } }>>;
}

/** One version of a design's Verilog, and what Yosys made of it. Both are by module name. */
export interface Circuit {
  readonly texts: ReadonlyMap<string, string>;
  readonly modules: ReadonlyMap<string, CircuitModule>;
  /** What imported Verilog reads with `$readmemh`. */
  readonly data: Readonly<Record<string, string>>;
}

export const FLIP_FLOP = '$dff';
export const MEMORY = '$mem_v2';

export function numberIn(cell: Cell, parameter: string): number {
  return parseInt(cell.parameters[parameter], 2);
}

export function isOutput(cell: Cell, port: string): boolean {
  return cell.port_directions?.[port] === 'output';
}

/** The cells that stand for modules, ours or the chip's, by instance name. */
export function instancesOf(module: CircuitModule): Map<string, Cell> {
  return new Map(Object.entries(module.cells).filter(([, { type }]) => !type.startsWith('$')));
}

export function memoriesOf(module: CircuitModule): Map<string, Cell> {
  return new Map(Object.entries(module.cells).filter(([, { type }]) => type === MEMORY));
}

/** Whether the chip may give anything for a read of the word being written. The Verilog gives the old word. */
export function leavesCollisionsOpen(memory: Cell | undefined): boolean {
  return memory?.attributes?.no_rw_check !== undefined;
}

/** `name` and every module under it that the circuit defines. */
export function modulesUnder(circuit: Circuit, name: string): string[] {
  const names = new Set([name]);
  for (const parent of names) {
    for (const { type } of instancesOf(circuit.modules.get(parent)!).values()) {
      if (circuit.modules.has(type)) names.add(type);
    }
  }
  return [...names];
}

/** A module in one version of a design. */
export interface Side {
  readonly circuit: Circuit;
  readonly name: string;
}

export function moduleOf({ circuit, name }: Side): CircuitModule {
  return circuit.modules.get(name)!;
}

export function outputsOf(side: Side): string[] {
  return Object.entries(moduleOf(side).ports).flatMap(([name, { direction }]) =>
    direction === 'output' ? [name] : [],
  );
}

export function commonOutputs(old: Side, current: Side): string[] {
  return outputsOf(current).filter((name) => outputsOf(old).includes(name));
}

/** Yosys names an imported module by its parameters, and starts that name with the `$` of its own cells. */
function plainName(name: string): string {
  return name.startsWith('$paramod') ? `${/\\([^\\]+)/.exec(name)?.[1]}_${digestOf(name).slice(0, 8)}` : name;
}

/** `stored` are texts by the name of their file. Throws a `ToolError` if one is not valid Verilog. */
export async function readCircuit(
  stored: ReadonlyMap<string, string>,
  data: Circuit['data'] = {},
  cache = new Cache(),
): Promise<Circuit> {
  const files = Object.fromEntries([...stored].map(([name, text]) => [`${safeIdentifier(name)}.v`, text]));
  const reads = Object.entries(files).map(
    ([file, text]) => `${readCommand(text)} ${text.includes('ram_style') ? '-nomem2reg ' : ''}${file}`,
  );
  const script = [
    ...reads,
    'hierarchy',
    'proc -norom',
    'delete t:$print t:$check',
    'async2sync t:$adff t:$aldff',
    'memory_collect',
    'write_json circuit.json',
  ].join('\n');
  const json = await cache.remember(['yosys', versionOf('yosys'), script, files, data], async () =>
    (await runYosys(script, { ...inFolders(data), ...files })).files['circuit.json'].toString(),
  );
  const modules = new Map(
    Object.entries<CircuitModule>(JSON.parse(json).modules).map(([name, module]): [string, CircuitModule] => {
      const cells = Object.entries(module.cells).map(([instance, cell]) => [
        instance,
        { ...cell, type: plainName(cell.type) },
      ]);
      return [plainName(name), { ...module, cells: Object.fromEntries(cells) }];
    }),
  );
  const texts = new Map([...modules].map(([name, { attributes }]) => [name, files[attributes!.src!.split(':')[0]]]));
  return { texts, modules, data };
}
