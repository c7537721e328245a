// What a tool's worker does, in Node and in a browser.
import type { WorkerSetup } from '../host/host.js';
import type { Job, WorkerMessage } from './jobs.js';
import { loadPackage, type PackageFiles } from './yowasp.js';

export type { Job };

/** Starts loading the package, and gives what runs one job. */
export function serveJobs(
  setup: WorkerSetup,
  files: PackageFiles,
  send: (message: WorkerMessage) => void,
): (job: Job) => Promise<void> {
  const loading = loadPackage(setup.package, files);
  // A failure is met again by the first job, which reports it.
  loading.then((tools) => (setup.chipData ? tools.loadChip(setup.chipData) : undefined)).catch(() => {});

  return async ({ tool, args, files: inputs, chipData }) => {
    const decoder = new TextDecoder();
    const log = (bytes: Uint8Array | null): void => {
      if (bytes) send({ kind: 'log', text: decoder.decode(bytes, { stream: true }) });
    };
    try {
      const tools = await loading;
      if (chipData) await tools.loadChip(chipData);
      send({ kind: 'done', files: await tools.run(tool, args, inputs, log) });
    } catch (error) {
      send({ kind: 'failed', reason: String(error) });
    }
  };
}
