// Loads a YoWASP package by its inner parts, which is why package.json pins both packages exactly. Their own entry
// points read every chip's data (230 MB) and copy a whole file for each kilobyte that a tool appends to it.
import { withQuickBlockRamMap } from './block-ram-map.js';
import { withReadableSpram } from './cell-models.js';
import { withSignedConstants } from './comparison-map.js';
import { TOOLS, type Tool, type ToolPackage } from './jobs.js';

export type Tree = { [name: string]: Tree | URL | string | Uint8Array };
type Output = (bytes: Uint8Array | null) => void;

interface Application {
  resourceData: { modules: Record<string, WebAssembly.Module>; filesystem: Tree };
  run(
    args: readonly string[],
    files: Tree,
    options: { stdout: Output; stderr: Output; decodeASCII: false },
  ): Promise<Tree>;
}

interface WriteStream {
  file: { data: Uint8Array; room?: Uint8Array };
  offset: bigint;
}

/** A package's `resources-….js`: the large files are URLs. */
export interface Resources {
  readonly modules: Readonly<Record<string, URL>>;
  readonly filesystem: { readonly share: Tree };
}

type Bundle = { WriteStream: { prototype: object } } & Record<string, Application>;

/** How a host gets at the files of the packages. */
export interface PackageFiles {
  /** Imports the package's `bundle.js`, changed by `withInnerExports`. */
  bundle(name: ToolPackage): Promise<Bundle>;
  resources(name: ToolPackage): Promise<Resources>;
  read(url: URL): Promise<Uint8Array>;
}

export interface LoadedPackage {
  /** Reads a chip's data, if that has not been done yet. */
  loadChip(chipData: string): Promise<void>;
  run(tool: Tool, args: readonly string[], files: Tree, output: Output): Promise<Record<string, Uint8Array>>;
}

function writeWithRoomToGrow(this: WriteStream, contents: Uint8Array): void {
  const { file } = this;
  const start = Number(this.offset);
  const size = Math.max(file.data.length, start + contents.length);
  if (file.room?.buffer !== file.data.buffer || file.room.length < size) {
    file.room = new Uint8Array(2 * size);
    file.room.set(file.data);
  }
  file.room.fill(0, file.data.length, start).set(contents, start);
  file.data = file.room.subarray(0, size);
  this.offset += BigInt(contents.length);
}

export function withInnerExports(name: ToolPackage, bundle: string): string {
  const applications = Object.values(TOOLS).flatMap((tool) => (tool.package === name ? [tool.application] : []));
  return `${bundle}\nexport { WriteStream, ${applications.join(', ')} };`;
}

/** Yosys's data, without what only other families of chips need. */
export function ice40Share(share: Tree): Tree {
  const isUsed = (name: string): boolean => name.includes('.') || name === 'choices' || name === 'ice40';
  return Object.fromEntries(Object.entries(share).filter(([name]) => isUsed(name)));
}

async function readTree(tree: Tree, files: PackageFiles): Promise<Tree> {
  const read = async (entry: Tree[string]): Promise<Tree[string]> => {
    if (entry instanceof URL) return files.read(entry);
    return typeof entry === 'string' || entry instanceof Uint8Array ? entry : readTree(entry, files);
  };
  const entries = Object.entries(tree).map(async ([name, entry]) => [name, await read(entry)]);
  return Object.fromEntries(await Promise.all(entries));
}

async function yosysShare(whole: Tree, files: PackageFiles): Promise<Tree> {
  const share = await readTree(ice40Share(whole), files);
  const ice40 = share.ice40 as Tree;
  ice40['brams_map.v'] = withQuickBlockRamMap(String(ice40['brams_map.v']));
  const models = ice40['cells_sim.v'];
  ice40['cell_models.v'] = withReadableSpram(
    typeof models === 'string' ? models : new TextDecoder().decode(models as Uint8Array),
  );
  return { ...share, 'cmp2lut.v': withSignedConstants(String(share['cmp2lut.v'])) };
}

export async function loadPackage(name: ToolPackage, files: PackageFiles): Promise<LoadedPackage> {
  const [bundle, resources] = await Promise.all([files.bundle(name), files.resources(name)]);
  Object.assign(bundle.WriteStream.prototype, { write: writeWithRoomToGrow });

  const chips: Tree = {};
  const share = name === 'yosys' ? await yosysShare(resources.filesystem.share, files) : { ice40: chips };
  const modules: Record<string, WebAssembly.Module> = {};
  const reading = new Map<URL, Promise<void>>();
  const readOnce = (url: URL, keep: (bytes: Uint8Array) => void): Promise<void> => {
    if (!reading.has(url)) reading.set(url, files.read(url).then(keep));
    return reading.get(url)!;
  };
  const loadProgram = (tool: Tool): Promise<unknown> =>
    Promise.all(
      Object.entries(resources.modules)
        .filter(([file]) => file.startsWith(`${TOOLS[tool].program}.`))
        .map(([file, url]) =>
          readOnce(url, (bytes) => (modules[file] = new WebAssembly.Module(bytes as BufferSource))),
        ),
    );

  return {
    loadChip: (chipData) =>
      readOnce((resources.filesystem.share.ice40 as Tree)[chipData] as URL, (bytes) => (chips[chipData] = bytes)),
    async run(tool, args, inputs, output) {
      await loadProgram(tool);
      const application = bundle[TOOLS[tool].application];
      application.resourceData = { modules, filesystem: { share } };
      const after = await application.run(args, inputs, { stdout: output, stderr: output, decodeASCII: false });
      const made = Object.entries(after).filter(([file, data]) => data instanceof Uint8Array && !(file in inputs));
      return Object.fromEntries(made) as Record<string, Uint8Array>;
    },
  };
}
