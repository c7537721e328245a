import { FailureError } from '../../support/errors.js';
import type { ToolWorker } from '../host/host.js';
import { host } from '../host/index.js';
import { TOOLS, type Job, type Tool, type ToolPackage } from './jobs.js';

const MOST_ERROR_LINES = 3;

/** How many tools run at once. */
export const PARALLEL_JOBS = host.parallelJobs;

/** Bytes that a tool wrote. The cache gives them back as a plain `Uint8Array`. */
export class ToolFile extends Uint8Array {
  override toString(): string {
    return new TextDecoder().decode(this);
  }
}

export interface ToolResult {
  /** The files that the tool made. */
  readonly files: Readonly<Record<string, ToolFile>>;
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

const idle: Record<ToolPackage, ToolWorker[]> = { yosys: [], 'nextpnr-ice40': [] };
const waiting: (() => void)[] = [];
let running = 0;

function rest(name: ToolPackage, worker: ToolWorker): void {
  worker.rest();
  idle[name].push(worker);
}

/** Has a worker load `tool` in the background, unless one is ready. */
export function preload(tool: Tool, chipData?: string): void {
  const name = TOOLS[tool].package;
  if (idle[name].length === 0) rest(name, host.startWorker({ package: name, chipData }));
}

function runInWorker(job: Job, timeLimitSeconds?: number): Promise<ToolResult> {
  const name = TOOLS[job.tool].package;
  // A worker that died while idle is forgotten. The one that replaces it reports the cause to its job.
  idle[name] = idle[name].filter(({ isAlive }) => isAlive);
  const worker = idle[name].pop() ?? host.startWorker({ package: name });
  return new Promise((resolve, reject) => {
    let log = '';
    const abandon = (reason: string, timedOut: boolean): void => {
      worker.stop();
      reject(new ToolError(job.tool, log, reason, timedOut));
    };
    const onTimeout = (): void => abandon(`it did not finish in ${timeLimitSeconds} seconds`, true);
    const timer = timeLimitSeconds === undefined ? undefined : setTimeout(onTimeout, timeLimitSeconds * 1000);
    worker.run(job, (message) => {
      if (message.kind === 'log') return void (log += message.text);
      clearTimeout(timer);
      if (message.kind === 'died') return abandon(message.reason, false);
      rest(name, worker);
      if (message.kind !== 'done') return reject(new ToolError(job.tool, log, message.reason));
      const files = Object.entries(message.files).map(([file, bytes]) => [file, new ToolFile(bytes)]);
      resolve({ files: Object.fromEntries(files), log });
    });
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
