import type { Sandbox } from '../../workers/sandbox.js';
import { connect, type Running } from '../workers.js';

/** Keeps a worker in a sandboxed frame, and starts another after one has been stopped. */
export class Runner {
  private readonly frame = document.createElement('iframe');
  private readonly ready: Promise<string>;
  private running?: Running<Sandbox>;

  constructor(private readonly progress: (step: string) => void) {
    const { frame } = this;
    frame.sandbox.add('allow-scripts');
    Object.assign(frame, { src: 'sandbox.html', hidden: true, title: 'Sandbox' });
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    document.body.append(frame);
    this.ready = loaded.then(async () => (await fetch('sandbox-worker.js')).text());
  }

  async channel(): Promise<Running<Sandbox>['channel']> {
    const script = await this.ready;
    const inside = this.frame.contentWindow!;
    if (!this.running) {
      const { port1, port2 } = new MessageChannel();
      inside.postMessage(script, '*', [port2]);
      this.running = connect(port1, () => inside.postMessage('', '*'), {
        progress: (step: unknown) => this.progress(String(step)),
      });
    }
    return this.running.channel;
  }

  stop(): void {
    this.running?.stop();
    this.running = undefined;
  }
}
