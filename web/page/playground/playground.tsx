import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../channel.js';
import type { Built } from '../../workers/building.js';
import type { Job, Outcome } from '../../workers/sandbox.js';
import { recall, remember } from '../saved.js';
import type { ViewProps } from '../views/shared.js';
import { Alert, Bitstream, Progress } from '../widgets.js';
import { Editor } from './editor.js';
import { hasLinkedSource, linkedSource, linkTo } from './link.js';
import { useRuns, type Inside } from './use-runs.js';
import { WaveView } from './waves.js';

const examples: Readonly<Record<string, string>> = await (await fetch('examples.json')).json();

export function Playground({ shack }: ViewProps): JSX.Element {
  const [source, setSource] = useState(hasLinkedSource() ? '' : (recall<string>('source') ?? examples.starter));
  const [isForeign, setForeign] = useState(hasLinkedSource);
  const [linkProblem, setLinkProblem] = useState('');
  const [report, setReport] = useState<string | Built>('');
  const lastVersion = useRef<Outcome['files']>(undefined);
  const board = typeof shack.board === 'string' ? shack.board : 'icebreaker';
  const { problems, outcome, job, step, perform, stop } = useRuns(source, board, !isForeign);
  if (job) lastVersion.current ??= outcome.files;

  const open = (text: string, isFromLink: boolean): void => {
    lastVersion.current = undefined;
    setForeign(isFromLink);
    setSource(text);
    setReport('');
  };
  useEffect(() => {
    const follow = (): void => {
      if (hasLinkedSource())
        linkedSource().then(
          (text) => open(text, true),
          (error) => setLinkProblem(messageOf(error)),
        );
    };
    follow();
    addEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    if (!isForeign) remember('source', source);
    setReport('');
  }, [source, isForeign]);

  const action = (title: string, work: (inside: Inside, present: Job) => Promise<string | Built>) => (): void => {
    setReport('');
    void perform(title, async (inside) => setReport(await work(inside, job!)));
  };
  const compare = async (inside: Inside, present: Job): Promise<string> => {
    const text = await inside.call('compare', present, lastVersion.current!);
    lastVersion.current = outcome.files;
    return text;
  };
  const share = async (): Promise<void> => {
    const link = await linkTo(source);
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    setReport(`${isCopied ? 'This link is on your clipboard' : 'Copy this link'}:\n${link}`);
  };

  return (
    <>
      <div class="row apart">
        <h2>Playground</h2>
        <div class="row">
          <select
            aria-label="Open an example"
            onChange={({ currentTarget }) => (
              open(examples[currentTarget.value], false),
              (currentTarget.selectedIndex = 0)
            )}
          >
            <option selected disabled>
              Examples
            </option>
            {Object.keys(examples).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <button disabled={!job} onClick={action('Proving', (inside, present) => inside.call('prove', present))}>
            Prove
          </button>
          <button disabled={!job} onClick={action('Comparing', compare)}>
            Compare with the last version
          </button>
          <button disabled={!job} onClick={action('Building', (inside, present) => inside.call('build', present))}>
            Build
          </button>
          <button onClick={share}>Make a link</button>
        </div>
      </div>
      <Alert>{linkProblem}</Alert>
      {isForeign && (
        <p class="panel row">
          This code came with a link, and has not been run. It replaces your own. It will have no access to the network
          or to your settings.
          <button class="primary" onClick={() => (history.replaceState(null, '', '#playground'), setForeign(false))}>
            Run it
          </button>
        </p>
      )}
      <div class="split even">
        <Editor label="TypeScript source" text={source} onEdit={setSource} problems={problems} />
        <Editor label="Generated Verilog" text={String(outcome.verilog ?? '')} />
      </div>
      <div class="doing">{step && <Progress step={step} onCancel={stop} label="Stop" />}</div>
      <div role="alert" class="stack">
        {problems.map(({ line, message, isWarning }) => (
          <p key={`${line} ${message}`} class={isWarning ? 'warning' : 'problem'}>
            {line && <b>Line {line}: </b>}
            {message}
          </p>
        ))}
      </div>
      <div role="status">
        {report && (
          <div class="panel">
            {typeof report === 'string' ? <pre class="report">{report}</pre> : <Bitstream built={report} />}
          </div>
        )}
      </div>
      {outcome.printed && <pre class="panel report">{outcome.printed}</pre>}
      {outcome.waves && <WaveView waves={outcome.waves} />}
    </>
  );
}
