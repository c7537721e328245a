// Plays what the radio's worker sends, and passes the sound card's input on. It holds just enough to bridge a late block.
declare const sampleRate: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: unknown): void;

const BUFFER_SECONDS = { least: 0.012, most: 0.035 };
const INPUT_BLOCK_SECONDS = 0.05;
const SILENT = 0.01;

class Bridge extends AudioWorkletProcessor {
  private waiting: number[] = [];
  private isPlaying = false;
  private heard: number[] = [];

  constructor() {
    super();
    this.port.onmessage = ({ ports: [source] }) => {
      source.onmessage = ({ data }: MessageEvent<Float32Array>) => this.take(data);
    };
  }

  process([[input]]: Float32Array[][], [[output]]: Float32Array[][]): boolean {
    this.isPlaying = this.waiting.length >= (this.isPlaying ? output.length : BUFFER_SECONDS.least * sampleRate);
    if (this.isPlaying) output.set(this.waiting.splice(0, output.length));
    if (input && this.heard.push(...input) >= INPUT_BLOCK_SECONDS * sampleRate)
      this.port.postMessage(Float32Array.from(this.heard.splice(0)));
    return true;
  }

  /** A backlog is dropped in silence, where nobody hears the cut. */
  private take(samples: Float32Array): void {
    const excess = this.waiting.push(...samples) - BUFFER_SECONDS.least * sampleRate;
    if (this.waiting.length < BUFFER_SECONDS.most * sampleRate) return;
    const sound = this.waiting.findIndex((sample) => Math.abs(sample) > SILENT);
    this.waiting.splice(0, sound < 0 || excess > sampleRate ? excess : Math.min(sound, excess));
  }
}

registerProcessor('bridge', Bridge);

export {};
