import { configureFromOptions } from '../../src/cli/options.js';
import type { Outputs } from '../../src/cli/sim-outputs.js';
import { finishOnInterrupt } from '../../src/cli/standard-input.js';
import type { SettingValue } from '../../src/fpga/design/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { PITCH } from '../../src/radio/station/live-settings.js';
import { hasBand, type StationSettings } from '../../src/radio/station/settings.js';
import { FailureError, InputError } from '../../src/support/errors.js';
import { BLACK } from '../picture.js';
import { SampleFeeder } from '../rtty/feed.js';
import { Recording } from '../rtty/recording.js';
import { strongestPitch } from '../rtty/tones.js';
import { runOut, WARM_UP } from '../station/copy.js';
import { stationOnSamples } from '../station/design.js';
import { StripRecorder } from '../station/picture.js';
import { typistFor } from '../station/surroundings.js';
import { flashFor } from './station-flash.js';
import { tuneTo } from './rtty-receive.js';
import type { StationOptions } from './station.js';
import { withTerminal } from './terminal.js';

const PROBES = ['signal_led', 'mark_led', 'space_led'];
async function tunedSettings(recording: Recording, settings: StationSettings): Promise<Record<string, SettingValue>> {
  if (settings.mode === 'rtty') {
    const { mark, space, baud } = await tuneTo(recording, settings, settings.reverse);
    return { mark, space, baud, reverse: false };
  }
  await recording.lookAhead();
  const tone = strongestPitch(recording.survey.findings().excerpts, SAMPLE_RATE_HZ, PITCH.most);
  if (tone === undefined)
    throw new FailureError(`Cannot tune. The recording has no tone from ${PITCH.least} to ${PITCH.most} Hz.`);
  console.error(`Tuned to the signal. Build with: --set tone=${tone}`);
  return { tone };
}

export async function receive(path: string, options: StationOptions, outputs: Outputs): Promise<void> {
  // Nobody would see the waterfall, and it takes as long to simulate as the rest.
  const unseen: Record<string, boolean> = options.screen === undefined ? { waterfall: false } : {};
  let configured = await configureFromOptions(stationOnSamples, options, unseen);
  const { mode } = configured.settings;
  if (mode !== 'rtty' && !hasBand(configured.board))
    throw new InputError(`On the ${configured.board.title} the station receives only RTTY. Choose an UltraPlus board.`);
  if (mode === 'hell' && options.strip === undefined && options.screen === undefined)
    throw new InputError('Hell is read by eye. Add --strip strip.png or --screen screen.png.');
  if (mode !== 'hell' && options.strip !== undefined) throw new InputError('--strip is for Hell. Add --set mode=hell.');
  const recording = new Recording(path);
  const strip = outputs.file(options.strip, 'png');
  if (strip || options.screen !== undefined) finishOnInterrupt();
  if (options.tune) {
    const tuned = await tunedSettings(recording, configured.settings);
    configured = await configureFromOptions(stationOnSamples, options, { ...unseen, ...tuned });
  }
  const { mark, space, tone } = configured.settings;
  const plugInFlash = flashFor(configured, outputs, options.flash);
  let copied = 0;
  await withTerminal(configured, { ...options, outputs, probes: PROBES }, async (sim, print) => {
    const count = (character: string): void => {
      copied += Number(character > ' ');
      print(character);
    };
    plugInFlash(sim);
    typistFor(sim, configured.settings, count);
    const recorder = strip && new StripRecorder(sim);
    const feeder = new SampleFeeder(sim);
    sim.run(WARM_UP);
    for await (const samples of recording.samples(mode === 'rtty' ? [mark, space] : [tone]))
      await sim.runAsync(feeder.feed(samples));
    sim.run(runOut(sim, mode));
    if (recorder) strip.write(recorder.toPicture().toPng({ ink: BLACK, background: [255, 255, 255] }));
  });
  if (copied === 0 && mode !== 'hell' && !options.tune)
    console.error(
      `Nothing was copied in mode=${mode}. Try --tune, or another mode such as --set mode=${mode === 'cw' ? 'rtty' : 'cw'}.`,
    );
}
