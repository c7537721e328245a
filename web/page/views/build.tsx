import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../channel.js';
import type { Built } from '../../workers/building.js';
import type { DesignWorker } from '../../workers/design.js';
import type { Shack } from '../../workers/shack.js';
import { Alert, Bitstream, Notes, Progress } from '../widgets.js';
import { startWorker, STOPPED } from '../workers.js';
import type { ViewProps } from './shared.js';

export function BuildView({ shack, description }: ViewProps): JSX.Element {
  const [work, setWork] = useState<{ cancel: () => void }>();
  const [step, setStep] = useState('');
  const [result, setResult] = useState<{ shack: Shack; built?: Built; problem?: string }>();

  const build = async (): Promise<void> => {
    const { channel, stop } = startWorker<DesignWorker>('design', { progress: setStep });
    setWork({ cancel: stop });
    setStep('Preparing');
    setResult(undefined);
    try {
      setResult({ shack, built: await channel.call('build', shack) });
    } catch (error) {
      if (messageOf(error) !== STOPPED) setResult({ shack, problem: messageOf(error) });
    }
    stop();
    setWork(undefined);
  };
  // A bitstream of other settings is never offered.
  const { built, problem } = result?.shack === shack ? result : { built: undefined, problem: undefined };

  return (
    <>
      <h2>
        Build {shack.design}
        {description && ` for the ${description.board.title}`}
      </h2>
      <p>
        The first build downloads 15 to 45 MB of tools, which your browser then keeps, and takes up to a few minutes.
        After that, a new message in keyer or station takes seconds.
      </p>
      <Alert>{problem ?? description?.problem ?? description?.misfit}</Alert>
      <div class="panel stack">
        {work ? (
          <Progress step={step} onCancel={work.cancel} />
        ) : (
          <div class="row">
            <button class={built ? '' : 'primary'} onClick={build}>
              Build the bitstream
            </button>
          </div>
        )}
        <div role="status" class="unseen">
          {built && 'The bitstream is ready.'}
        </div>
        {built && <Bitstream built={built} />}
      </div>
      <Notes notes={description?.notes ?? []} />
    </>
  );
}
