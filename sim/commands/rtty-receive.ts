import { rttyOnSamples, runOut, type ConfiguredRtty } from '../rtty/copy.js';
import { SampleFeeder } from '../rtty/feed.js';
import { hintFor, outOfReach, tuningOptions, whyNoSignal } from '../rtty/hints.js';
import { Oscilloscope } from '../rtty/oscilloscope.js';
import { Recording } from '../rtty/recording.js';
import { findTuning, type Tuning } from '../rtty/tuning.js';
import { UnshiftHint } from '../rtty/unshift-hint.js';
import { SerialTerminal } from '../serial-terminal.js';
import { rttySignalOf } from '../../src/radio/rtty/settings.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import type { Simulation } from '../../src/language/simulator/index.js';
import { FailureError, InputError } from '../../src/support/errors.js';
import { configureFromOptions } from '../../src/cli/options.js';
import type { Outputs } from '../../src/cli/sim-outputs.js';
import { finishOnInterrupt } from '../../src/cli/standard-input.js';
import type { RttyOptions } from './rtty.js';
import { withTerminal } from './terminal.js';

const PROBES = ['line_out', 'mark_led', 'space_led', 'signal_led', 'figures_led'];

function tuningOf({ settings }: ConfiguredRtty): Tuning {
  return { mark: settings.mark, space: settings.space, baud: rttySignalOf(settings).baud };
}

export async function tuneTo(recording: Recording, present: Tuning, reverse: boolean): Promise<Tuning> {
  await recording.lookAhead();
  const found = findTuning(recording.survey.findings().excerpts, SAMPLE_RATE_HZ, present);
  if (!found) throw new FailureError(`Cannot tune. ${whyNoSignal(recording.survey)}`);
  const problem = outOfReach(found);
  if (problem) throw new (found.other ? FailureError : InputError)(`Cannot tune. ${problem}`);
  console.error(`Tuned to the signal. Build with: ${tuningOptions(found, reverse)}`);
  return found;
}

/** Gives what to call after each sample. It reads the channel filters just ahead of the pins' one-bit converters. */
function probe(sim: Simulation, oscilloscope: Oscilloscope): () => void {
  const [x, y] = ['mark', 'space'].map((tone) => sim.signal(`${tone}_deflection.sample`));
  return () => oscilloscope.plot(x.get(), y.get());
}

export async function receive(path: string, options: RttyOptions, outputs: Outputs): Promise<void> {
  const wanted: Record<string, boolean> = options.scope === undefined ? {} : { scope: true };
  let configured = await configureFromOptions(rttyOnSamples, options, wanted);
  const recording = new Recording(path);
  const cross = outputs.file(options.scope, 'png');
  if (cross || options.screen !== undefined) finishOnInterrupt();
  if (options.tune) {
    const { mark, space, baud } = await tuneTo(recording, tuningOf(configured), configured.settings.reverse);
    configured = await configureFromOptions(rttyOnSamples, options, { ...wanted, mark, space, baud, reverse: false });
  }
  const tuning = tuningOf(configured);
  const oscilloscope = cross && new Oscilloscope();
  const unshift = new UnshiftHint();
  let copied = 0;
  await withTerminal(configured, { ...options, outputs, probes: PROBES }, async (sim, print) => {
    const terminal = new SerialTerminal(sim);
    const feeder = new SampleFeeder(sim);
    const plot = oscilloscope && probe(sim, oscilloscope);
    const show = (): void => {
      for (const character of terminal.take()) {
        copied += Number(character > ' ');
        unshift.add(character);
        print(character);
      }
    };
    for await (const samples of recording.samples([tuning.mark, tuning.space])) {
      await sim.runAsync(feeder.feed(samples, plot));
      show();
    }
    sim.run(runOut(sim, configured));
    show();
  });
  if (oscilloscope) cross.write(oscilloscope.toPng());
  const hint =
    hintFor(recording.survey, { ...configured.settings, ...tuning }, copied) ??
    (configured.settings.uos ? unshift.describe() : undefined);
  if (hint) console.error(hint);
}
