// Calls and notices between the page and a worker.

export interface Port {
  postMessage(message: unknown, transfer: Transferable[]): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

type Handlers = Record<string, (...args: never[]) => unknown>;
type Message =
  | { readonly id?: number; readonly name: string; readonly args: never[] }
  | { readonly id: number; readonly result?: unknown; readonly problem?: string };

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** `Far` is what the other end handles. */
export class Channel<Far extends Handlers> {
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(
    private readonly port: Port,
    handlers: Handlers = {},
  ) {
    port.onmessage = async ({ data }: MessageEvent<Message>) => {
      if (!('name' in data)) {
        const call = this.waiting.get(data.id);
        this.waiting.delete(data.id);
        return data.problem === undefined ? call?.resolve(data.result) : call?.reject(new Error(data.problem));
      }
      const { id, name, args } = data;
      if (!Object.hasOwn(handlers, name)) return;
      if (id === undefined) return void handlers[name](...args);
      try {
        port.postMessage({ id, result: await handlers[name](...args) }, []);
      } catch (error) {
        port.postMessage({ id, problem: messageOf(error) }, []);
      }
    };
  }

  call<Name extends keyof Far>(name: Name, ...args: Parameters<Far[Name]>): Promise<Awaited<ReturnType<Far[Name]>>> {
    const id = ++this.lastId;
    this.post({ id, name, args });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  /** A call that needs no answer. */
  tell<Name extends keyof Far>(name: Name, ...args: Parameters<Far[Name]>): void {
    this.post({ name, args });
  }

  /** Fails every call that waits. */
  abandon(reason: string): void {
    for (const { reject } of this.waiting.values()) reject(new Error(reason));
    this.waiting.clear();
  }

  private post(message: { id?: number; name: PropertyKey; args: unknown[] }): void {
    this.port.postMessage(
      message,
      message.args.filter((arg) => arg instanceof MessagePort),
    );
  }
}

/** What the page does for every worker that runs tools. */
export type ToolService = {
  progress(step: string): void;
  startTool(id: number, port: MessagePort, setup: unknown): void;
  stopTool(id: number): void;
};
