// A worker thread that runs the tools of one package.
import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { serveJobs } from '../../toolchain/worker.js';
import { withInnerExports, type PackageFiles } from '../../toolchain/yowasp.js';
import type { WorkerSetup } from '../host.js';
import { bundleOf, resourcesOf } from './packages.js';

const port = parentPort!;
const setup: WorkerSetup = workerData;

const files: PackageFiles = {
  bundle(name) {
    const source = withInnerExports(name, readFileSync(bundleOf(name), 'utf8'));
    return import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
  },
  resources: (name) => import(resourcesOf(name).href),
  read: async (url) => readFileSync(url),
};

port.on(
  'message',
  serveJobs(setup, files, (message) => port.postMessage(message)),
);
