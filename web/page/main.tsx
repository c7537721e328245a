import { render, type FunctionComponent, type JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../channel.js';
import type { Description } from '../workers/design.js';
import type { Shack } from '../workers/shack.js';
import { recall, remember } from './saved.js';
import { BuildView } from './views/build.js';
import { ChooseView } from './views/choose.js';
import { designs, type ViewProps } from './views/shared.js';
import { TryView } from './views/try.js';
import { WireView } from './views/wire.js';
import { WorkView } from './views/work.js';
import { Alert } from './widgets.js';

const FIRST_SHACK: Shack = { design: 'station', board: 'icebreaker', settings: {} };
const TYPING_PAUSE_MS = 150;

/** The editor is large, so it is loaded only now. */
function PlaygroundView(props: ViewProps): JSX.Element {
  const [loaded, setLoaded] = useState<{ Playground: FunctionComponent<ViewProps> } | 'failed'>();
  useEffect(() => void import('./playground/playground.js').then(setLoaded, () => setLoaded('failed')), []);
  if (loaded === 'failed')
    return <Alert>The playground could not be loaded. Check your connection, and reload the page.</Alert>;
  return loaded ? <loaded.Playground {...props} /> : <p role="status">Loading the editor…</p>;
}

const VIEWS = [
  { name: 'choose', title: 'Choose', View: ChooseView },
  { name: 'try', title: 'Try it', View: TryView },
  { name: 'wire', title: 'Wire it', View: WireView },
  { name: 'build', title: 'Build it', View: BuildView },
  { name: 'work', title: 'Work it', View: WorkView },
  { name: 'playground', title: 'Playground', View: PlaygroundView },
];

const viewInAddress = (): string =>
  (VIEWS.find(({ name }) => name === location.hash.slice(1).split('/')[0]) ?? VIEWS[0]).name;

function Workbench(): JSX.Element {
  const [shack, setShack] = useState<Shack>({ ...FIRST_SHACK, ...recall<Shack>('shack') });
  const [description, setDescription] = useState<Description>();
  const [problem, setProblem] = useState('');
  const [shown, setShown] = useState(viewInAddress);
  // A view stays in the page once it has been seen, so that a build or a serial port goes on behind another.
  const [seen] = useState(new Set<string>());
  seen.add(shown);

  useEffect(() => addEventListener('hashchange', () => setShown(viewInAddress())), []);
  useEffect(() => {
    let isCurrent = true;
    const describe = (): Promise<unknown> =>
      designs.call('describe', shack).then(
        (found) => isCurrent && (setDescription(found), setProblem('')),
        (error) => isCurrent && setProblem(messageOf(error)),
      );
    const timer = setTimeout(describe, description ? TYPING_PAUSE_MS : 0);
    return () => ((isCurrent = false), clearTimeout(timer));
  }, [shack]);
  const change = (changes: Partial<Shack>): void => {
    remember('shack', { ...shack, ...changes });
    setShack({ ...shack, ...changes });
  };

  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" width="28" height="28" /> markspace
        </h1>
        <nav aria-label="Steps">
          {VIEWS.map(({ name, title }) => (
            <a key={name} href={`#${name}`} aria-current={name === shown ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        <p class="quiet">{description && `${description.design} on the ${description.board.title}`}</p>
      </header>
      <main>
        <Alert>{problem}</Alert>
        {VIEWS.filter(({ name }) => seen.has(name)).map(({ name, title, View }) => (
          <section key={name} class={`stack ${name}`} hidden={name !== shown} aria-label={title}>
            <View shack={shack} description={description} change={change} isShown={name === shown} />
          </section>
        ))}
      </main>
      <footer class="quiet">Everything runs in this page. Nothing that you type or record leaves it.</footer>
    </>
  );
}

render(<Workbench />, document.getElementById('workbench')!);
