import type { Job, ToolPackage, WorkerMessage } from '../toolchain/jobs.js';

export interface WorkerSetup {
  readonly package: ToolPackage;
  /** Read ahead of the first job. */
  readonly chipData?: string;
}

/** Runs the tools of one package off the caller's thread, one job at a time. */
export interface ToolWorker {
  /** Replaces the listener of the job before. A worker that dies says so with a `died` message. */
  run(job: Job, listener: (message: WorkerMessage) => void): void;
  /** From now until its next job, it keeps no program running. */
  rest(): void;
  stop(): void;
  readonly isAlive: boolean;
}

export interface StoreOptions {
  readonly folder?: string;
  readonly limitBytes?: number;
  /** Called once if results cannot be kept. */
  readonly onWarning?: (message: string) => void;
}

/** Keeps plain data from one run to the next. Whatever goes wrong with it is a miss, never an error. */
export interface Store {
  read(key: string): Promise<unknown>;
  write(key: string, result: unknown): Promise<void>;
}

/** All that the tools need from the place where they run. Node and the browser each supply one. */
export interface Host {
  /** How many tools run at once. */
  readonly parallelJobs: number;
  startWorker(setup: WorkerSetup): ToolWorker;
  /** Found without loading the package. */
  versionOf(name: ToolPackage): string;
  /** SHA-256, in hexadecimal. */
  digest(text: string): Promise<string>;
  openStore(options: StoreOptions): Store;
}
