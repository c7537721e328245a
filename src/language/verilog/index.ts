import type { ModuleNetlist, Netlist } from '../netlist/netlist.js';
import { compareText, digestOf, safeIdentifier, settleClaims, spell, type Claim } from './identifiers.js';
import { CLOCK, portsOf, RESET } from './module-scope.js';
import { printModule, type ModuleNames, type ModuleView } from './module-view.js';
import { renderTemplate } from './templates.js';

export { safeIdentifier } from './identifiers.js';
export type { ModuleNames } from './module-view.js';
export { renderTemplate } from './templates.js';

/** Windows refuses a file of such a name, whatever its extension. */
const DEVICE_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
/** Synthesis would take a module of such a name for one of the chip's own cells. */
const CELL_NAME = /^(?=SB_|ICESTORM_)/;

export interface VerilogFile {
  /** The module's name in Verilog. No two differ only in letter case, so it can name the file. */
  readonly module: string;
  readonly text: string;
  /** The modules that it instantiates itself. */
  readonly submodules: readonly string[];
  /** One of the uses that it was made from, and the names inside that one. */
  readonly netlist: ModuleNetlist;
  readonly names: ModuleNames;
}

export interface VerilogDesign {
  readonly top: string;
  /** From the name of each of the top module's ports to its name in Verilog. Every module also has `clk` and `reset`. */
  readonly ports: ReadonlyMap<string, string>;
  /** Sorted by name. */
  readonly files: readonly VerilogFile[];
  /** For any module of the netlist: its name in Verilog, and the names inside it. */
  readonly namesOf: (module: ModuleNetlist) => ModuleNames & { readonly module: string };
}

export interface VerilogOptions {
  /** Names that no module may take, such as that of a wrapper around the design. */
  readonly reserved?: readonly string[];
}

/** The uses of a module that come out as the same text. */
interface Variant {
  readonly netlist: ModuleNetlist;
  readonly view: ModuleView;
  /** In the order of `view.instances`. */
  readonly children: readonly Variant[];
  readonly digest: string;
  /** The instance names from the top down to the use that sorts first. */
  path: readonly string[];
}

function pathText(path: readonly string[]): string {
  return JSON.stringify([path.length, ...path]);
}

/** The fewest instance names, from the end of the path, that no namesake's path ends in. */
function distinctEndOf(path: readonly string[], namesakes: readonly Variant[]): readonly string[] {
  const ends = path.map((_, index) => path.slice(path.length - 1 - index));
  const isShared = (end: readonly string[]): boolean =>
    namesakes.some((other) => pathText(other.path.slice(-end.length)) === pathText(end));
  return namesakes.length === 0 ? [] : (ends.find((end) => !isShared(end)) ?? path);
}

function nameVariants(
  variants: readonly Variant[],
  reserved: readonly string[],
  topPorts: readonly string[],
): Map<Variant, string> {
  const claims = new Map<Variant, Claim>();
  for (const variant of variants) {
    const { netlist, path } = variant;
    const namesakes = variants.filter((other) => other !== variant && other.netlist.name === netlist.name);
    const qualifiers = distinctEndOf(path, namesakes);
    const words = qualifiers.at(-1) === netlist.name ? qualifiers : [netlist.name, ...qualifiers];
    let wanted = spell(words.join('_')).replace(CELL_NAME, '_');
    // Verilator refuses a top module that has the name of one of its ports.
    if (path.length === 0 && topPorts.includes(safeIdentifier(wanted))) wanted = `module_${wanted}`;
    claims.set(variant, {
      wanted,
      identity: JSON.stringify([netlist.name, ...qualifiers]),
      rank: path.length === 0 ? 0 : 1 + qualifiers.length + Number(spell(netlist.name) !== netlist.name),
    });
  }
  const taken = new Set(reserved.map((name) => safeIdentifier(name).toLowerCase()));
  const isReserved = (name: string): boolean => taken.has(name.toLowerCase()) || DEVICE_NAME.test(name);
  return settleClaims(claims, { isReserved, ignoreCase: true });
}

/** Verilog-2005 for a netlist, one file for each distinct module. */
export function emitVerilog({ top, clockHz }: Netlist, { reserved = [] }: VerilogOptions = {}): VerilogDesign {
  const variants = new Map<string, Variant>();
  const uses = new Map<ModuleNetlist, { variant: Variant; names: ModuleNames }>();

  const visit = (netlist: ModuleNetlist, path: readonly string[]): void => {
    for (const { name, module } of netlist.instances) visit(module, [...path, name]);
    const { view, names, instances } = printModule(netlist, clockHz, (child) => uses.get(child)!.names);
    const children = instances.map(({ module }) => uses.get(module)!.variant);
    const digest = digestOf(JSON.stringify([netlist.name, view, children.map((child) => child.digest)]));
    const variant = variants.get(digest) ?? { netlist, view, children, digest, path };
    if (compareText(pathText(path), pathText(variant.path)) < 0) variant.path = path;
    variants.set(digest, variant);
    uses.set(netlist, { variant, names });
  };
  visit(top, []);

  const inside = uses.get(top)!.names.nets;
  const ports = new Map(portsOf(top).map(({ name }) => [name, inside.get(name)!]));
  const moduleNames = nameVariants([...variants.values()], reserved, [CLOCK, RESET, ...ports.values()]);
  const files = [...moduleNames].map(([{ netlist, view, children }, module]): VerilogFile => {
    const instances = view.instances.map((own, index) => ({ ...own, module: moduleNames.get(children[index])! }));
    const submodules = [...new Set(instances.map((instance) => instance.module))].sort(compareText);
    const text = renderTemplate('module', { ...view, module, instances });
    return { module, text, submodules, netlist, names: uses.get(netlist)!.names };
  });
  const namesOf: VerilogDesign['namesOf'] = (module) => {
    const { variant, names } = uses.get(module)!;
    return { ...names, module: moduleNames.get(variant)! };
  };
  return {
    top: namesOf(top).module,
    ports,
    files: files.sort((a, b) => compareText(a.module, b.module)),
    namesOf,
  };
}
