import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeStandIns, foldText } from '../../../src/radio/shared/fold-text.js';
import { SerialLine, webSerial } from '../serial.js';
import { Alert, SendLine, Transcript, withMore } from '../widgets.js';
import type { ViewProps } from './shared.js';

export function WorkView({ shack }: ViewProps): JSX.Element {
  const [line, setLine] = useState<SerialLine>();
  const [text, setText] = useState('');
  const [problem, setProblem] = useState('');
  const [remark, setRemark] = useState('');

  const isWinKeyer = shack.design === 'station' && /^winkeyer$/i.test(String(shack.settings.host));

  const connect = async (): Promise<void> => {
    const port = await webSerial!.requestPort().catch(() => undefined);
    const opened = port && (await SerialLine.open(port).catch(() => undefined));
    setProblem(
      port && !opened ? 'The port could not be opened. Close any other program that uses it, and try again.' : '',
    );
    setLine(opened);
    await opened
      ?.listen((more) => setText((before) => withMore(before, more)))
      .catch(() => setProblem('The board was unplugged.'));
    setLine(undefined);
  };
  const send = (typed: string): void => {
    const standIns = new Set<string>();
    line!.send(foldText(typed, standIns));
    setRemark(standIns.size > 0 ? `Sent ${describeStandIns(standIns)}.` : '');
  };

  return (
    <>
      <h2>Work it</h2>
      <p>
        A terminal for a real board that has been flashed. A board with two serial ports uses the second. What you send
        here goes on the air.
      </p>
      <Alert>
        {webSerial
          ? problem
          : 'This browser has no Web Serial. Use Chrome or Edge, or any terminal program at 115200 Bd, 8N1, with XON/XOFF.'}
      </Alert>
      {isWinKeyer && (
        <p role="note">
          With host=winkeyer the board's serial port belongs to your logging program, and this terminal cannot use it.
          Type on the PS/2 keyboard, or build with host=terminal.
        </p>
      )}
      <div class="row">
        {line ? (
          <button onClick={() => line.close()}>Disconnect</button>
        ) : (
          <button class="primary" disabled={!webSerial || isWinKeyer} onClick={connect}>
            Connect
          </button>
        )}
      </div>
      <div class="instrument">
        <Transcript text={text} label="The board's serial port" />
      </div>
      {line && <SendLine send={send} hasCommands={shack.design === 'station'} />}
      <small role="status" class="quiet">
        {remark}
      </small>
    </>
  );
}
