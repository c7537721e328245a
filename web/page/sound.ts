import type { AudioBlock } from '../../sim/audio/audio-block.js';

const RECEIVER_RATE_HZ = 8000;
const MOST_FILE_BYTES = 200 * 2 ** 20;
const LOUDNESS = 0.4;

/** The loudspeaker and the sound card's input. */
export class Sound {
  private readonly volume: GainNode;
  private playing?: AudioBufferSourceNode;
  private input?: MediaStreamAudioSourceNode;

  private constructor(
    readonly context: AudioContext,
    private readonly bridge: AudioWorkletNode,
  ) {
    this.volume = new GainNode(context, { gain: LOUDNESS });
    bridge.connect(this.volume).connect(context.destination);
  }

  /** Gives nothing where the browser has no audio for this page. `source` gives the design's samples. */
  static async open(source: MessagePort): Promise<Sound | undefined> {
    const context = new AudioContext({ latencyHint: 'interactive' });
    try {
      await context.audioWorklet.addModule('audio-worklet.js');
    } catch {
      return void context.close();
    }
    const bridge = new AudioWorkletNode(context, 'bridge', { outputChannelCount: [1] });
    bridge.port.postMessage(null, [source]);
    // A page may sound only after a click or a key.
    for (const event of ['pointerdown', 'keydown'])
      addEventListener(event, () => context.state === 'suspended' && context.resume());
    return new Sound(context, bridge);
  }

  set isMuted(isMuted: boolean) {
    this.volume.gain.value = isMuted ? 0 : LOUDNESS;
  }

  /** Plays what the receiver gets. Without samples it falls silent. */
  play(samples?: Float32Array): void {
    this.playing?.stop();
    this.playing = undefined;
    if (!samples) return;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: RECEIVER_RATE_HZ });
    buffer.getChannelData(0).set(samples);
    this.playing = new AudioBufferSourceNode(this.context, { buffer });
    this.playing.connect(this.volume);
    this.playing.start();
  }

  async listen(hear: (samples: Float32Array) => void): Promise<void> {
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    try {
      this.input = this.context.createMediaStreamSource(await navigator.mediaDevices.getUserMedia({ audio }));
    } catch {
      throw new Error(
        "The sound card's input is not available. Allow this page to use the microphone, and check that one is connected.",
      );
    }
    this.input.connect(this.bridge);
    this.bridge.port.onmessage = ({ data }) => hear(data);
  }

  stopListening(): void {
    this.input?.disconnect();
    for (const track of this.input?.mediaStream.getTracks() ?? []) track.stop();
  }

  close(): void {
    this.stopListening();
    void this.context.close();
  }
}

export async function decoded(file: File): Promise<AudioBlock> {
  if (file.size > MOST_FILE_BYTES) throw new Error(`${file.name} is over 200 MB. Cut a few minutes out of it.`);
  try {
    const audio = await new OfflineAudioContext(1, 1, RECEIVER_RATE_HZ).decodeAudioData(await file.arrayBuffer());
    return {
      rateHz: audio.sampleRate,
      channels: Array.from({ length: audio.numberOfChannels }, (_, channel) => audio.getChannelData(channel)),
    };
  } catch {
    throw new Error(`${file.name} is not audio that this browser can read. Try a WAV, MP3, FLAC or Ogg file.`);
  }
}
