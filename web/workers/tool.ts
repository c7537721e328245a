// Runs Yosys or nextpnr. Its first message brings the port of the worker that it serves.
import type { WorkerSetup } from '../../src/flow/host/host.js';
import type { ToolPackage } from '../../src/flow/toolchain/jobs.js';
import { serveJobs } from '../../src/flow/toolchain/worker.js';
import type { PackageFiles } from '../../src/flow/toolchain/yowasp.js';
import { downloaded, gunzipped } from './download.js';

const pathIn = (name: ToolPackage, file: string): string => `${SITE_FACTS.toolFolders[name]}/${file}`;
const piecesOf = new Map<URL, string[]>();

const files: PackageFiles = {
  bundle: (name) => import(new URL(pathIn(name, 'bundle.js'), location.href).href),
  async resources(name) {
    const text = await downloaded(pathIn(name, 'resources.json'), (response) => response.text());
    return JSON.parse(text, (_, value) => {
      if (!value?.large) return value;
      const url = new URL(value.large, location.href);
      piecesOf.set(
        url,
        Array.from({ length: value.pieces }, (_piece, index) => pathIn(name, `${value.large}.${index}.part`)),
      );
      return url;
    });
  },
  async read(url) {
    const pieces = await Promise.all(piecesOf.get(url)!.map((path) => downloaded(path, gunzipped)));
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  },
};

onmessage = ({ data, ports: [port] }: MessageEvent<WorkerSetup>) => {
  const run = serveJobs(data, files, (message) => port.postMessage(message));
  port.onmessage = ({ data: job }) => run(job);
};
