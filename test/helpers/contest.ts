import { morseSignal } from '../../sim/radio/morse-signal.js';
import { noise } from '../../sim/radio/channel.js';
import { Random } from '../../sim/random.js';
import { SampleFeeder } from '../../sim/rtty/feed.js';
import { ms, seconds } from '../../src/language/hdl/index.js';
import { falling } from '../../src/language/simulator/index.js';
import { signalOf } from './rtty.js';
import { F, morseText, rttyText, stationBench } from './station.js';

const AMPLITUDE = 0.1;
/** Of white noise up to 4 kHz that has the signal's power in 3 kHz. */
const NOISE_RMS = AMPLITUDE * Math.sqrt(4000 / 3000 / 2);
const WPM = 28;
const MESSAGES = { message1: 'TEST{rx}', message2: '{call} 599 {nr}{rx}' };
/** How long the operator waits for the last word to be printed. */
const READING = { rtty: seconds(0.8), cw: seconds(1.2) };

function callSign(random) {
  const letters = (count) => Array.from({ length: count }, () => random.pick('ABCDEFGHIJKLMNOPQRSTUVWXYZ')).join('');
  return `${letters(1 + random.integer(2))}${random.integer(10)}${letters(2 + random.integer(2))}`;
}

/**
 * Works so many callers from the keyboard, at an SNR of 0 dB. Each answers 0.1 to 0.5 s after PTT has dropped, and sends
 * everything once. Gives what the callers sent and the station showed, and what it should have sent and did.
 */
export function workContest(mode, contacts, seed) {
  const settings = { mode, wpm: WPM, cw_ptt: true, waterfall: false, ...MESSAGES };
  const bench = stationBench({ settings, watch: ['ptt_out'] });
  const { sim, terminal, strike } = bench;
  const [random, feeder] = [new Random(seed), new SampleFeeder(sim)];
  const hiss = random.fork();
  let [caller, at] = [[], 0];
  function* band() {
    for (;;) {
      // While PTT is on, the transceiver's monitor is far stronger than the band.
      const monitor = sim.io.ptt_out.get() ? 0.5 * Math.sin(sim.seconds * 2 * Math.PI * 2125) : undefined;
      yield monitor ?? (caller[at++] ?? 0) + noise(1, NOISE_RMS, hiss)[0];
    }
  }
  sim.start(feeder.feed(band()));
  sim.run(seconds(2));

  const signalFor = (text, sender) =>
    mode === 'rtty'
      ? signalOf(text, { idleBits: 2, markHz: 2125 + sender.offHz, spaceHz: 2295 + sender.offHz })
      : morseSignal(text, { idleSeconds: 0.006, wpm: sender.wpm, toneHz: 900 + sender.offHz });
  function answer(key, text, sender) {
    strike(key);
    sim.run(falling(sim.io.ptt_out));
    terminal.take();
    sim.run(ms(100 + 400 * random.uniform() * random.integer(2)));
    [caller, at] = [signalFor(text, sender), 0];
    sim.run(seconds(caller.length / 8000));
    sim.run(READING[mode]);
    return terminal.take().trim();
  }

  const [called, shown, due] = [[], [], []];
  for (let number = 1; number <= contacts; number++) {
    const sender = { wpm: 22 + random.integer(11), offHz: 30 * random.uniform() - 15 };
    const texts = [callSign(random), `599 ${String(1 + random.integer(999)).padStart(3, '0')}`];
    called.push(...texts);
    shown.push(answer(F(1), texts[0], sender), answer(`${F(11)}${F(2)}`, texts[1], sender));
    strike(F(12));
    due.push(`TEST${texts[0]} 599 ${String(number).padStart(3, '0')}`);
  }
  const sent = mode === 'rtty' ? rttyText(bench.fsk, 45.45) : morseText({ key: bench.key, ptt: [] }, WPM);
  return { called, shown, due: due.join('').replaceAll(' ', ''), sent: sent.replaceAll(' ', '') };
}
