import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isClock, type Clock } from '../../../language/hdl/clock.js';
import type { ModuleDefinition } from '../../../language/hdl/module.js';
import { checkedOptions } from '../../../language/hdl/options.js';
import type { Port, Ports } from '../../../language/hdl/ports.js';
import { DesignError } from '../../../language/netlist/design-error.js';
import { fileOf, here, type Origin } from '../../../language/netlist/origin.js';
import { InputError } from '../../../support/errors.js';
import { suggest } from '../../../support/nearest.js';
import { ToolError } from '../../toolchain/index.js';
import type { WordModule } from '../cells.js';
import { firstMismatch, portsOf, portsText } from '../ports.js';
import { CALLER, readVerilog } from '../read-verilog.js';
import { obstacleIn } from '../unsupported.js';
import { wordNetlist } from '../word-netlist.js';
import { readSources, type Lookup, type Sources } from './sources.js';

type Path = string | URL;

/** Without a declaration, the types know no direction: any port can be read or driven, and elaboration decides. */
export type UntypedPorts = Readonly<Record<string, Port<'input'>>>;

export interface ImportOptions<P extends Ports = UntypedPorts> {
  /** The module to use. It may be left out if the files define one. */
  readonly top?: string;
  readonly parameters?: Readonly<Record<string, string | number | bigint | boolean>>;
  /** The input that takes the clock of the instance, if it is not `clk`. */
  readonly clock?: string;
  /** Inputs that take other clocks, by name. */
  readonly clocks?: Readonly<Record<string, Clock>>;
  readonly defines?: Lookup['defines'];
  readonly includeFolders?: readonly Path[];
  /** The ports without the clocks, for their types. They are checked against the Verilog. `portsText` writes them. */
  readonly ports?: P;
}

const OPTIONS = ['top', 'parameters', 'clock', 'clocks', 'defines', 'includeFolders', 'ports'] as const;
const PLAIN_NAME = /^[A-Za-z_][\w$]*$/;
const YOSYS_PLACE = /markspace_(\d+)\.v:(\d+)/g;

function problemWithOptions({ parameters = {}, defines = {}, clocks = {} }: ImportOptions<Ports>): string | undefined {
  const odd = [...Object.keys(parameters), ...Object.keys(defines)].find((name) => !PLAIN_NAME.test(name));
  if (odd !== undefined) return `${JSON.stringify(odd)} cannot name a parameter or a macro.`;
  const isValue = (value: unknown): boolean =>
    ['string', 'bigint', 'boolean'].includes(typeof value) || Number.isFinite(value);
  const [wrong] =
    [...Object.entries(parameters), ...Object.entries(defines)].find(([, value]) => !isValue(value)) ?? [];
  if (wrong) return `${wrong} has to be a number or text.`;
  if (Object.values(defines).some((value) => /[\n\r]|\\$/.test(String(value)))) return 'A macro is one line.';
  return Object.values(clocks).every(isClock) ? undefined : 'clocks gives each clock input a clock(), or mainClock.';
}

/** Yosys notes the places of an instance and of what is inside it. The last is the innermost. */
function placeIn(text: string | undefined, sources: Sources): Origin | undefined {
  const [, file, line] = [...(text ?? '').matchAll(YOSYS_PLACE)].at(-1) ?? [];
  const place = sources.placeOf(Number(file), Number(line));
  return place === undefined ? undefined : { place };
}

function explained(error: ToolError, sources: Sources, top: string, origin: Origin): DesignError {
  const [line = error.message] = error.log.match(/^.*ERROR: .*$/m) ?? [];
  const message = line.replace(/^.*?ERROR: /, '').replace(/[`']\\?([^\s']+)'/g, '$1');
  const code = sources.files.map(({ text }) => text).join('');
  const [, parameter] = /parameter named (\w+)|defparam [`]?\\?(\w+)/.exec(message)?.filter(Boolean) ?? [];
  if (parameter && (line.includes(CALLER) || !placeIn(line, sources))) {
    const known = [...code.matchAll(/\bparameter\b[^=;]*?(\w+)\s*=/g)].map(([, name]) => name);
    return new DesignError(`${top} has no parameter ${parameter}. ${suggest(parameter, [...new Set(known)])}`, origin);
  }
  const [, missing] = /^Module (\S+) referenced .* is not part of the design/.exec(message) ?? [];
  const [, include] = /open include file (\S+?)!?$/.exec(message) ?? [];
  const sought = missing ?? include;
  if (!sought) return new DesignError(`Yosys cannot read this Verilog: ${message}`, placeIn(line, sources) ?? origin);
  const [use] = sources.files.flatMap(({ text }, file) => {
    const index = text
      .split('\n')
      .findIndex((each) => (include ? each.includes(`"${include}"`) : each.trim().split(/[\s#]/)[0] === missing));
    return sources.placeOf(file, index + 1) ?? [];
  });
  const problem = include
    ? `The file ${include} is not found. Name its folder in includeFolders.`
    : `The module ${missing} is in none of the files. Add its file to the list.`;
  return new DesignError(problem, use ? { place: use } : origin);
}

function clocksFor(
  module: WordModule,
  { clock, clocks = {} }: ImportOptions<Ports>,
  origin: Origin,
): Map<string, Clock | undefined> {
  const inputs = Object.keys(module.ports).filter(
    (name) => module.ports[name].direction === 'input' && module.ports[name].bits.length === 1,
  );
  const own = clock ?? (inputs.includes('clk') ? 'clk' : undefined);
  const all = new Map<string, Clock | undefined>([
    ...(own === undefined ? [] : [[own, undefined] as const]),
    ...Object.entries(clocks),
  ]);
  const unknown = [...all.keys()].find((name) => !inputs.includes(name));
  if (unknown !== undefined)
    throw new DesignError(
      `The Verilog has no input ${unknown} of one bit to take a clock. ${suggest(String(unknown), inputs)}`,
      origin,
    );
  return all;
}

function sourcesFor(files: Path | readonly Path[], options: ImportOptions<Ports>, origin: Origin): Sources {
  const folder = dirname(fileOf(origin) ?? resolve('design'));
  const pathOf = (path: Path): string => {
    if (typeof path !== 'string' && !(path instanceof URL))
      throw new DesignError('importVerilog() takes the path of a file, or a list of them.', origin);
    return resolve(folder, typeof path === 'string' ? path : fileURLToPath(path));
  };
  const { includeFolders = [], defines = {}, parameters = {} } = options;
  const names = Object.values(parameters).filter((value) => typeof value === 'string');
  try {
    return readSources([...new Set([files].flat().map(pathOf))], {
      folders: [...includeFolders.map(pathOf), folder],
      defines,
      names,
    });
  } catch (error) {
    throw error instanceof InputError
      ? new DesignError(`${error.message} Paths start from the folder of this file.`, origin)
      : error;
  }
}

/** A module that was written in Verilog. Simulation and proofs run what Yosys makes of it, and a build its own text. */
export async function importVerilog<P extends Ports = UntypedPorts>(
  files: Path | readonly Path[],
  options: ImportOptions<P> = {},
): Promise<ModuleDefinition<P>> {
  const origin = here();
  const problem = problemWithOptions(checkedOptions('importVerilog()', options, OPTIONS));
  if (problem) throw new DesignError(problem, origin);
  const sources = sourcesFor(files, options, origin);
  const { top = sources.modules.length === 1 ? sources.modules[0] : undefined } = options;
  if (top === undefined || !sources.modules.includes(top)) {
    const fault =
      top === undefined ? 'Name the module to use with the option top.' : `The Verilog has no module ${top}.`;
    throw new DesignError(`${fault} ${suggest(top ?? '', sources.modules)}`, origin);
  }
  const given = Object.entries(options.parameters ?? {});
  const parameters = Object.fromEntries(
    given.map(([name, value]) => [name, typeof value === 'boolean' ? Number(value) : value]),
  );
  const source = { top, parameters, files: sources.files, data: sources.data, modules: sources.modules };
  const module = await readVerilog(source).catch((error: unknown) => {
    throw error instanceof ToolError ? explained(error, sources, top, origin) : error;
  });

  const clocks = clocksFor(module, options, origin);
  const originOf = (src: string | undefined): Origin => placeIn(src, sources) ?? origin;
  const obstacle = obstacleIn(module, [...clocks.keys()]);
  if (obstacle) throw new DesignError(`${obstacle.problem}.`, originOf(obstacle.src));
  const found = portsOf(module, [...clocks.keys()]);
  const mismatch = options.ports && firstMismatch(options.ports, found);
  if (mismatch)
    throw new DesignError(
      `ports and the Verilog differ in ${mismatch}. The ports of ${top} are ${portsText({ ports: found })}`,
      origin,
    );
  return {
    name: top,
    ports: options.ports ?? (found as unknown as P),
    body: () => {},
    origin,
    foreign(domainOf) {
      const domains = new Map([...clocks].map(([port, clock]) => [port, domainOf(clock)]));
      const foreign = { ...source, clocks: [...domains].map(([port, domain]) => ({ port, domain })) };
      return { ...wordNetlist(top, module, { clocks: domains, originOf }), domain: domainOf(), foreign };
    },
  };
}
