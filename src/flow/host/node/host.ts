import { createHash } from 'node:crypto';
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { WorkerMessage } from '../../toolchain/jobs.js';
import type { Host, ToolWorker, WorkerSetup } from '../host.js';
import { FolderStore } from './folder-store.js';
import { packageVersion } from './packages.js';

const BYTES_PER_JOB = 2 ** 30;
const WORKER_STACK_MEGABYTES = 64;

// A worker cannot load TypeScript, so it comes from dist/ even when a test runner has loaded this file's source.
const WORKER = new URL(
  import.meta.url.endsWith('.ts') ? '../../../../dist/src/flow/host/node/worker.js' : 'worker.js',
  import.meta.url,
);

function startWorker(setup: WorkerSetup): ToolWorker {
  const resourceLimits = { stackSizeMb: WORKER_STACK_MEGABYTES };
  const thread = new Worker(WORKER, { workerData: setup, execArgv: [], resourceLimits });
  let listener: ((message: WorkerMessage) => void) | undefined;
  let isAlive = true;
  thread.on('message', (message) => listener?.(message));
  thread.on('error', (error) => {
    isAlive = false;
    listener?.({ kind: 'died', reason: error.message });
  });
  return {
    run(job, onMessage) {
      listener = onMessage;
      thread.ref();
      thread.postMessage(job);
    },
    rest() {
      listener = undefined;
      thread.unref();
    },
    stop() {
      listener = undefined;
      void thread.terminate();
    },
    get isAlive() {
      return isAlive;
    },
  };
}

export const nodeHost: Host = {
  parallelJobs: Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_PER_JOB / 2))),
  startWorker,
  versionOf: packageVersion,
  digest: async (text) => createHash('sha256').update(text).digest('hex'),
  openStore: (options) => new FolderStore(options),
};
