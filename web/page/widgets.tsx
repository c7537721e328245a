import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Built } from '../workers/building.js';
import { download } from './saved.js';

const MOST_TRANSCRIPT = 20_000;

export function Alert({ children }: { children?: ComponentChildren }): JSX.Element {
  return <div role="alert">{children && <p class="problem">{children}</p>}</div>;
}

export function Notes({ notes }: { notes: readonly string[] }): JSX.Element | null {
  return notes.length === 0 ? null : (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

interface FileButtonProps {
  readonly label: string;
  readonly onFile: (file: File) => void;
}

export function FileButton({ label, onFile }: FileButtonProps): JSX.Element {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) onFile(input.files[0]);
    input.value = '';
  };
  return (
    <label class="button">
      {label}
      <input class="unseen" type="file" onChange={take} />
    </label>
  );
}

/** Text as a terminal shows it, with more added. */
export function withMore(text: string, more: string): string {
  const add = (all: string, character: string): string =>
    character === '\b' ? all.replace(/[^\n]$/, '') : character === '\n' || character >= ' ' ? all + character : all;
  return [...more].reduce(add, text).slice(-MOST_TRANSCRIPT);
}

export function Transcript({ text, label }: { text: string; label: string }): JSX.Element {
  const box = useRef<HTMLPreElement>(null);
  useEffect(() => box.current!.scrollTo(0, box.current!.scrollHeight), [text]);
  return (
    <pre ref={box} class="transcript" role="log" aria-label={label} tabIndex={0}>
      {text}
    </pre>
  );
}

/** A line of text for a design, with the keys that a line cannot hold. */
export function SendLine({ send, hasCommands }: { send: (text: string) => void; hasCommands: boolean }): JSX.Element {
  const [line, setLine] = useState('');
  const submit = (prefix: string): void => {
    send(`${prefix}${line}\r`);
    setLine('');
  };
  return (
    <form class="row" onSubmit={(event) => (event.preventDefault(), submit(''))}>
      <input
        class="grow mono"
        aria-label="Text to send"
        placeholder="Text to send"
        autocomplete="off"
        spellcheck={false}
        value={line}
        onInput={({ currentTarget }) => setLine(currentTarget.value)}
        onKeyDown={({ key }) => key === 'Escape' && send('\x1b')}
      />
      <button class="primary">Send</button>
      {hasCommands && (
        <button type="button" onClick={() => submit('\x03')}>
          As a command
        </button>
      )}
      <button type="button" onClick={() => send('\x1b')}>
        Stop sending
      </button>
    </form>
  );
}

/** A step of some long work, with the time since it was first shown. */
export function Progress({
  step,
  onCancel,
  label = 'Cancel',
}: {
  step: string;
  onCancel: () => void;
  label?: string;
}): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <div class="row">
      <progress aria-label={step} />
      <span role="status">{step}</span>
      <span class="quiet">{seconds} s</span>
      <button onClick={onCancel}>{label}</button>
    </div>
  );
}

export function Bitstream({ built: { file, bytes, report, command, afterFlashing } }: { built: Built }): JSX.Element {
  const { cells, ram, clock } = report;
  return (
    <div class="stack">
      <dl class="figures">
        <div>
          <dt>Logic cells</dt>
          <dd>
            {cells.used} of {cells.available}
          </dd>
        </div>
        <div>
          <dt>Block RAMs</dt>
          <dd>
            {ram.used} of {ram.available}
          </dd>
        </div>
        <div>
          <dt>Clock</dt>
          <dd>
            {clock.requiredMHz} MHz{clock.achievedMHz && `, good up to ${Math.floor(clock.achievedMHz)}`}
          </dd>
        </div>
      </dl>
      <div class="row">
        <button class="primary" onClick={() => download(file, bytes)}>
          Download {file}
        </button>
      </div>
      {command && (
        <p>
          To flash it, run this in the folder that you saved it to: <code>{command}</code>
        </p>
      )}
      {afterFlashing && <p>{afterFlashing}</p>}
      <p class="quiet">No bitstream from this project has been tried on a board. Send into a dummy load first.</p>
    </div>
  );
}
