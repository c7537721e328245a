import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AudioBlock } from '../../../sim/audio/audio-block.js';
import { messageOf } from '../../channel.js';
import type { Offer } from '../../workers/recording.js';
import type { Radio } from '../radio.js';
import { decoded } from '../sound.js';
import { Alert, FileButton } from '../widgets.js';

export interface ReceiverProps {
  readonly radio: Radio;
  readonly isReceiving: boolean;
  /** A recording to play at once. */
  readonly waiting?: AudioBlock;
  /** Restarts the design at these settings, with that recording waiting. */
  readonly retune: (settings: Offer['settings'], audio: AudioBlock) => void;
}

export function Receiver({ radio, isReceiving, waiting, retune }: ReceiverProps): JSX.Element {
  const { channel } = radio.worker;
  const [problem, setProblem] = useState('');
  const [offer, setOffer] = useState<Offer & { audio: AudioBlock }>();
  const [isListening, setListening] = useState(false);

  const stop = (isLast: boolean): void => {
    channel.tell('stopReceiving', isLast);
    radio.sound?.play();
    radio.sound?.stopListening();
    setListening(false);
    setProblem('');
    setOffer(undefined);
  };
  const attempt = (work: () => Promise<void>): void => {
    stop(false);
    work().catch((error) => setProblem(messageOf(error)));
  };
  const play = async (audio: AudioBlock): Promise<void> => {
    const found = await channel.call('playRecording', audio);
    radio.sound?.play(audio.channels[0]);
    setProblem(found.problem ?? '');
    setOffer(found.offer && { ...found.offer, audio });
  };
  const playFile = (file: File): void => attempt(async () => play(await decoded(file)));
  const listen = async (): Promise<void> => {
    if (!radio.sound)
      throw new Error('This browser gives the page no sound card. It needs an https address, or 127.0.0.1.');
    await radio.sound.listen((samples) => channel.tell('hearLive', samples, radio.sound!.context.sampleRate));
    setListening(true);
  };

  useEffect(() => {
    const listening = new AbortController();
    addEventListener('dragover', (event) => event.preventDefault(), listening);
    addEventListener(
      'drop',
      (event) => (event.preventDefault(), event.dataTransfer?.files[0] && playFile(event.dataTransfer.files[0])),
      listening,
    );
    if (waiting) attempt(() => play(waiting));
    return () => listening.abort();
  }, []);

  return (
    <div class="panel stack">
      <h3>Receive</h3>
      <div class="row">
        <button
          class="primary"
          onClick={() =>
            attempt(async () => {
              const samples = await channel.call('makeSignal');
              radio.sound?.play(samples);
            })
          }
        >
          Put a signal on the band
        </button>
        <FileButton label="Play a recording" onFile={playFile} />
        <button onClick={() => attempt(listen)} disabled={isListening}>
          Listen to the sound card
        </button>
        <button onClick={() => stop(true)} disabled={!isReceiving && !isListening}>
          Stop receiving
        </button>
      </div>
      <small class="quiet">You can also drop a recording on this page.</small>
      <div role="status">
        {offer && (
          <p class="row">
            {offer.text}
            <button onClick={() => retune(offer.settings, offer.audio)}>Tune to it</button>
          </p>
        )}
      </div>
      <Alert>{problem}</Alert>
    </div>
  );
}
