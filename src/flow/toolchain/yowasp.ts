// Loads a YoWASP package by its inner parts, which is why package.json pins both packages exactly. Their own entry
// points read every chip's data (230 MB) and copy a whole file for each kilobyte that a tool appends to it.
import { readFileSync } from 'node:fs';
import { withQuickBlockRamMap } from './block-ram-map.js';
import { withSignedConstants } from './comparison-map.js';
import { bundleOf, TOOLS, type Tool, type ToolPackage } from './packages.js';

type Tree = { [name: string]: Tree | URL | string | Uint8Array };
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

export interface LoadedPackage {
  /** Reads a chip's data, if that has not been done yet. */
  loadChip(chipData: string): void;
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

/** Gives each URL's file, read and converted when it is first asked for. */
function onDemand<Value>(urls: Record<string, URL>, convert: (bytes: Buffer) => Value): Record<string, Value> {
  return new Proxy({} as Record<string, Value>, {
    get: (loaded, name: string) => (loaded[name] ??= convert(readFileSync(urls[name]))),
  });
}

function readTree(tree: Tree): Tree {
  const read = (entry: Tree[string]): Tree[string] => {
    if (entry instanceof URL) return readFileSync(entry);
    return typeof entry === 'string' || entry instanceof Uint8Array ? entry : readTree(entry);
  };
  return Object.fromEntries(Object.entries(tree).map(([name, entry]) => [name, read(entry)]));
}

// Yosys's data for other families of chips is never read.
function yosysShare(share: Tree): Tree {
  const ice40 = readTree(share.ice40 as Tree);
  ice40['brams_map.v'] = withQuickBlockRamMap(String(ice40['brams_map.v']));
  const common = Object.entries(share).filter(([name]) => name.includes('.') || name === 'choices');
  const maps = readTree(Object.fromEntries(common));
  return { ...maps, 'cmp2lut.v': withSignedConstants(String(maps['cmp2lut.v'])), ice40 };
}

export async function loadPackage(name: ToolPackage): Promise<LoadedPackage> {
  const url = bundleOf(name);
  const applications = Object.values(TOOLS).flatMap((tool) => (tool.package === name ? [tool.application] : []));
  const source = `${readFileSync(url, 'utf8')}\nexport { WriteStream, ${applications.join(', ')} };`;
  const bundle = await import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
  bundle.WriteStream.prototype.write = writeWithRoomToGrow;

  const resources = await import(new URL(`resources-${name}.js`, url).href);
  const modules = onDemand(resources.modules, (bytes) => new WebAssembly.Module(bytes as BufferSource));
  const chips: Tree = {};
  const share = name === 'yosys' ? yosysShare(resources.filesystem.share) : { ice40: chips };

  return {
    loadChip(chipData) {
      chips[chipData] ??= readFileSync(resources.filesystem.share.ice40[chipData]);
    },
    async run(tool, args, files, output) {
      const application: Application = bundle[TOOLS[tool].application];
      application.resourceData = { modules, filesystem: { share } };
      const after = await application.run(args, files, { stdout: output, stderr: output, decodeASCII: false });
      const made = Object.entries(after).filter(([file, data]) => data instanceof Uint8Array && !(file in files));
      return Object.fromEntries(made) as Record<string, Uint8Array>;
    },
  };
}
