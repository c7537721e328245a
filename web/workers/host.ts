// The browser's side of the flow. The page starts the tools' workers, so that it can end them all.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import type { Host } from '../../src/flow/host/host.js';
import type { Channel, ToolService } from '../channel.js';
import { store } from './store.js';

let page: Channel<ToolService>;
let lastId = 0;

export function useTools(channel: Channel<ToolService>): void {
  page = channel;
}

export const progress = (step: string): void => page.tell('progress', step);

export const host: Host = {
  parallelJobs: 2,
  startWorker(setup) {
    const [id, { port1, port2 }] = [++lastId, new MessageChannel()];
    let isAlive = true;
    page.tell('startTool', id, port2, setup);
    return {
      run(job, listener) {
        port1.onmessage = ({ data }) => listener(data);
        port1.postMessage(job);
      },
      rest: () => void (port1.onmessage = null),
      stop() {
        isAlive = false;
        page.tell('stopTool', id);
      },
      get isAlive() {
        return isAlive;
      },
    };
  },
  versionOf: (name) => SITE_FACTS.toolVersions[name],
  digest: async (text) => bytesToHex(sha256(text)),
  openStore: () => store,
};
