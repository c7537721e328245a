import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SettingValue } from '../../../src/fpga/design/index.js';
import { messageOf } from '../../channel.js';
import type { Field } from '../../workers/design.js';
import { download } from '../saved.js';
import { Alert, FileButton, Notes } from '../widgets.js';
import { catalogue, designs, type ViewProps } from './shared.js';

const MOST_CONFIG_BYTES = 2 ** 20;

const cqFrom = (call: SettingValue = ''): string => (call === '' ? '' : `CQ CQ DE ${call} ${call} K`);
const labelOf = (choice: SettingValue): string =>
  typeof choice === 'boolean' ? (choice ? 'on' : 'off') : String(choice);

function SettingField({
  field,
  given,
  set,
}: {
  field: Field;
  given?: SettingValue;
  set: (value: SettingValue) => void;
}): JSX.Element {
  const { name, help, accepts, choices, usual, value = usual, problem } = field;
  const common = { id: `setting-${name}`, 'aria-describedby': `help-${name}`, 'aria-invalid': Boolean(problem) };
  return (
    <div class="field">
      <label for={common.id} class="mono">
        {name}
      </label>
      {choices ? (
        <select {...common} onChange={({ currentTarget }) => set(choices[currentTarget.selectedIndex])}>
          {choices.map((choice) => (
            <option key={choice} selected={choice === (choices.includes(given!) ? given : value)}>
              {labelOf(choice)}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          autocomplete="off"
          value={String(given ?? '')}
          placeholder={String(usual)}
          onInput={({ currentTarget }) => set(currentTarget.value)}
        />
      )}
      <small id={`help-${name}`} class={problem ? 'wrong' : 'quiet'}>
        {problem ?? `${help.replace(/\.$/, '')}.${choices ? '' : ` Takes ${accepts}.`}`}
      </small>
    </div>
  );
}

export function ChooseView({ shack, description, change }: ViewProps): JSX.Element {
  const [offered, setOffered] = useState<Awaited<typeof catalogue>>();
  const [fileProblem, setFileProblem] = useState('');
  useEffect(() => void catalogue.then(setOffered, () => {}), []);
  const { settings, board, pins = {} } = shack;

  const set = (changes: Readonly<Record<string, SettingValue>>): void =>
    change({
      settings: Object.fromEntries(Object.entries({ ...settings, ...changes }).filter(([, value]) => value !== '')),
    });
  /** The first message follows the call sign, until the user writes another. */
  const setCall = (callsign: string): void =>
    set({ callsign, ...((settings.message1 ?? '') === cqFrom(settings.callsign) && { message1: cqFrom(callsign) }) });
  const load = async (file: File): Promise<void> => {
    try {
      if (file.size > MOST_CONFIG_BYTES) throw new Error(`${file.name} is over 1 MB, so it is no config file.`);
      change(await designs.call('readConfig', new Uint8Array(await file.arrayBuffer()), file.name));
      setFileProblem('');
    } catch (error) {
      setFileProblem(messageOf(error));
    }
  };
  const save = (): void => {
    const config = { version: 1, board, ...settings, ...(Object.keys(pins).length > 0 && { pins }) };
    download('markspace.json', `${JSON.stringify(config, null, 2)}\n`);
  };
  const hasMessages = description?.fields.some(({ name }) => name === 'message1');

  return (
    <>
      <h2>An amateur-radio station on one small FPGA</h2>
      <p>Choose a design and a board. Then try it here, with no hardware, and build its bitstream.</p>
      <fieldset class="cards">
        <legend class="unseen">Design</legend>
        {offered?.designs.toReversed().map(({ name, summary }) => (
          <label key={name} class="card">
            <span>
              <input
                type="radio"
                name="design"
                checked={name === shack.design}
                onChange={() => change({ design: name })}
              />{' '}
              <b class="mono">{name}</b>
            </span>
            <small class="quiet">{summary}</small>
          </label>
        ))}
      </fieldset>
      <div class="panel fields">
        <div class="field">
          <label for="board">Board</label>
          <select id="board" onChange={({ currentTarget }) => change({ board: currentTarget.value, pins: {} })}>
            {typeof board === 'object' && (
              <option selected disabled>
                {description?.board.title} (from your file)
              </option>
            )}
            {offered?.boards.map(({ name, title, device }) => (
              <option key={name} value={name} selected={name === board}>
                {title} ({device.toUpperCase()})
              </option>
            ))}
          </select>
        </div>
        <div class="field">
          <label for="call">Call sign</label>
          <input
            id="call"
            class="mono"
            autocomplete="off"
            spellcheck={false}
            aria-describedby="call-help"
            value={String(settings.callsign ?? '')}
            onInput={({ currentTarget }) => setCall(currentTarget.value)}
          />
          <small id="call-help" class="quiet">
            {hasMessages ? 'It goes into the first stored message.' : 'This design stores no messages.'}
          </small>
        </div>
        <div class="row ends">
          <a class="button primary" href="#try">
            Try it
          </a>
          <FileButton label="Load settings" onFile={load} />
          <button onClick={save}>Save settings</button>
        </div>
      </div>
      <Alert>{fileProblem || description?.problem || description?.misfit}</Alert>
      <Notes notes={description?.notes.filter((note) => note.includes(' is sent with ')) ?? []} />
      <h3>Settings</h3>
      <div class="panel fields">
        {description?.fields
          .filter(({ name }) => name !== 'callsign')
          .map((field) => (
            <SettingField
              key={field.name}
              field={field}
              given={settings[field.name]}
              set={(value) => set({ [field.name]: value })}
            />
          ))}
      </div>
    </>
  );
}
