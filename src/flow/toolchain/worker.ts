// A worker thread that runs the tools of one package, one job at a time.
import { parentPort, workerData } from 'node:worker_threads';
import type { Tool, ToolPackage } from './packages.js';
import { loadPackage } from './yowasp.js';

export interface WorkerSetup {
  readonly package: ToolPackage;
  /** Read ahead of the first job. */
  readonly chipData?: string;
}

export interface Job {
  readonly tool: Tool;
  readonly args: readonly string[];
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly chipData?: string;
}

/** The log goes out as it comes, so that it survives a tool that traps or is stopped. */
export type WorkerMessage =
  | { readonly kind: 'log'; readonly text: string }
  | { readonly kind: 'done'; readonly files: Record<string, Uint8Array> }
  | { readonly kind: 'failed'; readonly reason: string };

const port = parentPort!;
const send = (message: WorkerMessage): void => port.postMessage(message);
const setup: WorkerSetup = workerData;
const tools = await loadPackage(setup.package);
if (setup.chipData) tools.loadChip(setup.chipData);

port.on('message', async ({ tool, args, files, chipData }: Job) => {
  const decoder = new TextDecoder();
  const log = (bytes: Uint8Array | null): void => {
    if (bytes) send({ kind: 'log', text: decoder.decode(bytes, { stream: true }) });
  };
  try {
    if (chipData) tools.loadChip(chipData);
    send({ kind: 'done', files: await tools.run(tool, args, files, log) });
  } catch (error) {
    send({ kind: 'failed', reason: String(error) });
  }
});
