import { modulesIn } from '../netlist/hierarchy.js';
import type { ForeignVerilog, ModuleNetlist, Netlist } from '../netlist/netlist.js';
import { foreignCall, foreignNames } from './foreign.js';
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
  /** One of the uses that it was made from, and the names inside that one. Foreign Verilog has neither. */
  readonly source?: { readonly netlist: ModuleNetlist; readonly names: ModuleNames };
}

export interface VerilogDesign {
  readonly top: string;
  /** From the name of each of the top module's ports to its name in Verilog. */
  readonly ports: ReadonlyMap<string, string>;
  /** The top module's ports for each clock. */
  readonly clocks: ModuleNames['clocks'];
  /** Sorted by name. */
  readonly files: readonly VerilogFile[];
  /** What foreign Verilog reads with `$readmemh`, by the name that it gives. */
  readonly data: Readonly<Record<string, string>>;
  /** For any module of the netlist: its name in Verilog, and the names inside it. */
  readonly namesOf: (module: ModuleNetlist) => ModuleNames & { readonly module: string };
}

export interface VerilogOptions {
  /** Names that no module may take, such as that of a wrapper around the design. */
  readonly reserved?: readonly string[];
  /** Whether the chip has SPRAM, for the memories that fit it. */
  readonly hasSinglePortRam?: boolean;
}

/** The uses of a module that come out as the same text. */
interface Variant {
  readonly netlist: ModuleNetlist;
  readonly view: ModuleView;
  /** In the order of `view.instances`. Foreign Verilog is there as the text that calls it. */
  readonly children: readonly (Variant | string)[];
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

/** Each text once, under a name that no other file has. */
function foreignFilesOf(foreign: readonly ForeignVerilog[], reserved: readonly string[]): VerilogFile[] {
  const claims = new Map<string, Claim>(
    foreign.flatMap(({ files }) =>
      files.map(({ name, text }) => [text, { wanted: name, identity: digestOf(text), rank: 0 }]),
    ),
  );
  const isReserved = (name: string): boolean =>
    DEVICE_NAME.test(name) || reserved.some((each) => each.toLowerCase() === name.toLowerCase());
  return [...settleClaims(claims, { isReserved, ignoreCase: true })].map(([text, module]) => ({ module, text }));
}

/** Verilog-2005 for a netlist, one file for each distinct module. */
export function emitVerilog({ top, clockHz }: Netlist, options: VerilogOptions = {}): VerilogDesign {
  const { reserved = [], hasSinglePortRam = false } = options;
  const variants = new Map<string, Variant>();
  const uses = new Map<ModuleNetlist, { variant: Variant | string; names: ModuleNames }>();
  const surroundings = { clockHz, hasSinglePortRam, namesOf: (child: ModuleNetlist) => uses.get(child)!.names };
  const visit = (netlist: ModuleNetlist, path: readonly string[]): void => {
    if (netlist.foreign)
      return void uses.set(netlist, { variant: foreignCall(netlist.foreign), names: foreignNames(netlist) });
    for (const { name, module } of netlist.instances) visit(module, [...path, name]);
    const { view, names } = printModule(netlist, surroundings);
    const children = netlist.instances.map(({ module }) => uses.get(module)!.variant);
    const digest = digestOf(
      JSON.stringify([netlist.name, view, children.map((child) => (typeof child === 'string' ? child : child.digest))]),
    );
    const variant = variants.get(digest) ?? { netlist, view, children, digest, path };
    if (compareText(pathText(path), pathText(variant.path)) < 0) variant.path = path;
    variants.set(digest, variant);
    uses.set(netlist, { variant, names });
  };
  visit(top, []);

  const foreign = modulesIn({ top }).flatMap(({ module }) => module.foreign ?? []);
  const foreignFiles = foreignFilesOf(foreign, reserved);
  const taken = [
    ...reserved,
    ...foreignFiles.map(({ module }) => module),
    ...foreign.flatMap(({ modules }) => modules),
  ];
  const inside = uses.get(top)!.names.nets;
  const ports = new Map(portsOf(top).map(({ name }) => [name, inside.get(name)!]));
  const moduleNames = nameVariants([...variants.values()], taken, [CLOCK, RESET, ...ports.values()]);
  const nameOf = (variant: Variant | string): string =>
    typeof variant === 'string' ? variant : moduleNames.get(variant)!;
  const files = [...moduleNames].map(([{ netlist, view, children }, module]): VerilogFile => {
    const instances = view.instances.map((own, index) => ({ ...own, module: nameOf(children[index]) }));
    const text = renderTemplate('module', { ...view, module, instances });
    return { module, text, source: { netlist, names: uses.get(netlist)!.names } };
  });
  const namesOf: VerilogDesign['namesOf'] = (module) => {
    const { variant, names } = uses.get(module)!;
    return { ...names, module: nameOf(variant) };
  };
  return {
    top: namesOf(top).module,
    ports,
    clocks: namesOf(top).clocks,
    files: [...files, ...foreignFiles].sort((a, b) => compareText(a.module, b.module)),
    data: Object.assign({}, ...foreign.map(({ data }) => data)),
    namesOf,
  };
}
