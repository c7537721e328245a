import { Channel, type Port, type ToolService } from '../channel.js';

type Handlers = ConstructorParameters<typeof Channel>[1] & object;

export const STOPPED = 'Stopped.';

/** A worker, and every tool that it has started. */
export interface Running<Far extends Handlers> {
  readonly channel: Channel<Far>;
  stop(): void;
}

const NOT_LOADED = 'A part of the workbench could not be loaded. Check your connection, and try again.';

function workerNamed(name: string, onFailure: () => void): Worker {
  const worker = new Worker(`${name}-worker.js`, { type: 'module' });
  worker.onerror = onFailure;
  return worker;
}

export function connect<Far extends Handlers>(port: Port, end: () => void, handlers: Handlers): Running<Far> {
  const tools = new Map<number, Worker>();
  const service: Omit<ToolService, 'progress'> = {
    startTool(id, toolPort, setup) {
      tools.set(
        id,
        workerNamed('tool', () => channel.abandon(NOT_LOADED)),
      );
      tools.get(id)!.postMessage(setup, [toolPort]);
    },
    stopTool: (id) => tools.get(id)?.terminate(),
  };
  const channel = new Channel<Far>(port, { ...service, ...handlers });
  return {
    channel,
    stop() {
      end();
      for (const tool of tools.values()) tool.terminate();
      port.onmessage = null;
      channel.abandon(STOPPED);
    },
  };
}

export function startWorker<Far extends Handlers>(name: string, handlers: Handlers = {}): Running<Far> {
  const worker = workerNamed(name, () => running.channel.abandon(NOT_LOADED));
  const running = connect<Far>(worker, () => worker.terminate(), handlers);
  return running;
}
