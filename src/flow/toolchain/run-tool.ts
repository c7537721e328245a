import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FailureError } from '../../support/errors.js';
import { TOOLS, type Tool, type ToolPackage } from './packages.js';
import type { Job, WorkerMessage, WorkerSetup } from './worker.js';

const BYTES_PER_JOB = 2 ** 30;
const WORKER_STACK_MEGABYTES = 64;
const MOST_ERROR_LINES = 3;

/** How many tools run at once. */
export const PARALLEL_JOBS = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_PER_JOB / 2)));

// A worker cannot load TypeScript, so it comes from dist/ even when a test runner has loaded this file's source.
const WORKER = new URL(
  import.meta.url.endsWith('.ts') ? '../../../dist/src/flow/toolchain/worker.js' : 'worker.js',
  import.meta.url,
);

export interface ToolResult {
  /** The files that the tool made. */
  readonly files: Readonly<Record<string, Buffer>>;
  readonly log: string;
}

/** A tool that failed or ran out of time, with all that it printed until then. */
export class ToolError extends FailureError {
  override readonly name = 'ToolError';

  constructor(
    readonly tool: Tool,
    readonly log: string,
    reason: string,
    readonly timedOut = false,
  ) {
    const errors = log.match(/^.*(?:ERROR: |Assertion failed).*$/gm)?.slice(-MOST_ERROR_LINES);
    super(`${tool} failed: ${errors?.join('\n') ?? reason}`);
  }
}

const idle: Record<ToolPackage, Worker[]> = { yosys: [], 'nextpnr-ice40': [] };
const waiting: (() => void)[] = [];
let running = 0;

function startWorker(setup: WorkerSetup): Worker {
  const resourceLimits = { stackSizeMb: WORKER_STACK_MEGABYTES };
  const worker = new Worker(WORKER, { workerData: setup, execArgv: [], resourceLimits });
  // A worker that dies while idle is forgotten. The one that replaces it reports the cause to its job.
  return worker.on('error', () => (idle[setup.package] = idle[setup.package].filter((other) => other !== worker)));
}

function rest(name: ToolPackage, worker: Worker): void {
  worker.unref();
  idle[name].push(worker);
}

/** Has a worker load `tool` in the background, unless one is ready. */
export function preload(tool: Tool, chipData?: string): void {
  const name = TOOLS[tool].package;
  if (idle[name].length === 0) rest(name, startWorker({ package: name, chipData }));
}

function runInWorker(job: Job, timeLimitSeconds?: number): Promise<ToolResult> {
  const name = TOOLS[job.tool].package;
  const worker = idle[name].pop() ?? startWorker({ package: name });
  return new Promise((resolve, reject) => {
    let log = '';
    const finish = (): void => {
      clearTimeout(timer);
      worker.off('message', onMessage).off('error', onError);
    };
    const abandon = (reason: string, timedOut: boolean): void => {
      finish();
      void worker.terminate();
      reject(new ToolError(job.tool, log, reason, timedOut));
    };
    const onError = (error: Error): void => abandon(error.message, false);
    const onMessage = (message: WorkerMessage): void => {
      if (message.kind === 'log') {
        log += message.text;
        return;
      }
      finish();
      rest(name, worker);
      if (message.kind === 'failed') return reject(new ToolError(job.tool, log, message.reason));
      const files = Object.entries(message.files).map(([file, bytes]) => [file, Buffer.from(bytes)]);
      resolve({ files: Object.fromEntries(files), log });
    };
    const onTimeout = (): void => abandon(`it did not finish in ${timeLimitSeconds} seconds`, true);
    const timer = timeLimitSeconds === undefined ? undefined : setTimeout(onTimeout, timeLimitSeconds * 1000);
    worker.on('message', onMessage).on('error', onError).ref();
    worker.postMessage(job);
  });
}

/** Runs a tool off the main thread, as soon as a core is free. The time limit counts from then. */
export async function runTool(job: Job, timeLimitSeconds?: number): Promise<ToolResult> {
  if (running < PARALLEL_JOBS) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await runInWorker(job, timeLimitSeconds);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
