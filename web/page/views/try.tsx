import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AudioBlock } from '../../../sim/audio/audio-block.js';
import { messageOf } from '../../channel.js';
import type { Panel } from '../../workers/radio.js';
import { Radio } from '../radio.js';
import { Alert, SendLine, Transcript, withMore } from '../widgets.js';
import { STOPPED } from '../workers.js';
import { Paddle } from './paddle.js';
import { Receiver, type ReceiverProps } from './receiver.js';
import type { ViewProps } from './shared.js';

const MODES = { rtty: 'RTTY', hell: 'Hell', cw: 'Morse' };

function Running({ shack, change }: ViewProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const waiting = useRef<AudioBlock | undefined>(undefined);
  const [running, setRunning] = useState<{ radio: Radio; panel: Panel }>();
  const [text, setText] = useState('');
  const [lit, setLit] = useState('');
  const [isReceiving, setReceiving] = useState(false);
  const [problem, setProblem] = useState('');
  const [remark, setRemark] = useState('');

  useEffect(() => {
    const radio = new Radio({
      report(more, lamps, receiving) {
        setText((before) => withMore(before, more));
        setLit(lamps.join(' '));
        setReceiving(receiving);
      },
      picture: (image) => canvas.current?.getContext('2d')!.putImageData(image, 0, 0),
      failed: setProblem,
    });
    setRunning(undefined);
    setText('');
    radio.start(shack).then(
      (panel) => setRunning({ radio, panel }),
      (error) => messageOf(error) !== STOPPED && setProblem(messageOf(error)),
    );
    return () => radio.stop();
  }, [shack]);

  if (!running) return problem ? <Alert>{problem}</Alert> : <p role="status">Switching on…</p>;
  const { radio, panel } = running;
  const { channel } = radio.worker;
  const send = (typed: string): void => void channel.call('type', typed).then(setRemark, () => {});
  const retune: ReceiverProps['retune'] = ({ mode, ...tuning }, audio) => {
    waiting.current = audio;
    // All designs share the settings, and only the station has a mode.
    change({ settings: { ...shack.settings, ...tuning, ...(shack.design === 'station' && { mode }) } });
  };
  const hasCommands = shack.design === 'station';

  return (
    <div class="split">
      <div class="instrument stack">
        {panel.hasScreen && (
          <canvas
            ref={canvas}
            width={640}
            height={480}
            role="img"
            aria-label="The VGA monitor. Its text is also in the serial terminal."
          />
        )}
        <ul class="lamps" aria-label="Lamps">
          {panel.lamps.map((lamp) => {
            const isLit = lit.split(' ').includes(lamp);
            return (
              <li key={lamp} class={isLit ? 'lit' : ''}>
                {lamp.replace(/_led$/, '')}
                <span class="unseen">{isLit ? ' lit' : ' dark'}</span>
              </li>
            );
          })}
        </ul>
        <Transcript text={text} label="Serial terminal" />
      </div>
      <div class="stack">
        <Alert>{problem}</Alert>
        {panel.hasReceiver && (
          <Receiver radio={radio} isReceiving={isReceiving} waiting={waiting.current} retune={retune} />
        )}
        <div class="panel stack">
          <h3>Send</h3>
          {hasCommands && (
            <div class="row" role="group" aria-label="Mode">
              {Object.entries(MODES).map(([mode, title]) => (
                <button key={mode} onClick={() => send(`\x03mode ${mode}\r`)}>
                  {title}
                </button>
              ))}
              <button onClick={() => send('\x03send 1\r')} disabled={!shack.settings.message1}>
                Call CQ
              </button>
            </div>
          )}
          <SendLine send={send} hasCommands={hasCommands} />
          <small role="status" class="quiet">
            {remark}
          </small>
          {panel.hasPaddle && <Paddle work={(contact, isClosed) => channel.tell('contact', contact, isClosed)} />}
          {panel.hasPaddle && hasCommands && <small class="quiet">The paddle keys in Morse only.</small>}
          {radio.sound && (
            <label>
              <input type="checkbox" onChange={({ currentTarget }) => (radio.sound!.isMuted = currentTarget.checked)} />{' '}
              Mute the sound
            </label>
          )}
        </div>
      </div>
    </div>
  );
}

export function TryView(props: ViewProps): JSX.Element {
  return (
    <>
      <h2>Try it</h2>
      <p>This is the circuit itself, simulated clock cycle by clock cycle in real time.</p>
      {props.isShown && <Running {...props} />}
    </>
  );
}
