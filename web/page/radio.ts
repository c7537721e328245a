import type { ScreenMemories } from '../workers/bench.js';
import type { Panel, RadioListener, RadioWorker } from '../workers/radio.js';
import type { ScreenWorker } from '../workers/screen.js';
import type { Shack } from '../workers/shack.js';
import { Sound } from './sound.js';
import { startWorker, STOPPED, type Running } from './workers.js';

const RATE_WITHOUT_SOUND_HZ = 8000;

export interface RadioObservers extends Omit<RadioListener, 'screen'> {
  picture(image: ImageData): void;
}

/** A design that runs, with its loudspeaker and its monitor. */
export class Radio {
  readonly worker: Running<RadioWorker>;
  sound?: Sound;
  private monitor?: Running<ScreenWorker>;
  private isDrawing = true;
  private drawn = '';
  private isStopped = false;

  constructor(private readonly observers: RadioObservers) {
    const { report, failed } = observers;
    this.worker = startWorker('radio', {
      report,
      failed,
      screen: (memories: ScreenMemories) => this.draw(memories).catch(() => {}),
    });
  }

  async start(shack: Shack): Promise<Panel> {
    const { port1, port2 } = new MessageChannel();
    this.sound = await Sound.open(port1);
    if (!this.sound) port1.close();
    if (this.isStopped) {
      this.stop();
      throw new Error(STOPPED);
    }
    const panel = await this.worker.channel.call(
      'start',
      shack,
      port2,
      this.sound?.context.sampleRate ?? RATE_WITHOUT_SOUND_HZ,
    );
    if (panel.hasScreen) this.monitor = startWorker('screen');
    this.monitor?.channel.call('start', shack).then(
      () => (this.isDrawing = false),
      () => {},
    );
    return panel;
  }

  stop(): void {
    this.isStopped = true;
    this.worker.stop();
    this.monitor?.stop();
    this.sound?.close();
  }

  private async draw(memories: ScreenMemories): Promise<void> {
    if (this.isDrawing || Object.values(memories).join() === this.drawn) return;
    [this.isDrawing, this.drawn] = [true, Object.values(memories).join()];
    this.observers.picture(await this.monitor!.channel.call('draw', memories));
    this.isDrawing = false;
  }
}
