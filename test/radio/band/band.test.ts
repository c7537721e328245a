import { describe, expect, test } from 'vitest';
import { carrier, CROWDED_RTTY, MORSE_TARGETS, otherRtty, overs, rttyTarget } from '../../../bench/band-signals.js';
import { errorsIn, noiseAlone, transmission } from '../../../bench/copy-signals.js';
import { screenState } from '../../../sim/monitor.js';
import { morseSignal } from '../../../sim/radio/morse-signal.js';
import { copyText } from '../../../sim/rtty/copy.js';
import { SampleFeeder } from '../../../sim/rtty/feed.js';
import { stationCopy } from '../../../sim/station/copy.js';
import { stationOnSamples } from '../../../sim/station/design.js';
import { unscrolledPicture } from '../../../sim/station/picture.js';
import { Random } from '../../../sim/random.js';
import { configure } from '../../../src/fpga/design/index.js';
import { station } from '../../../src/radio/station/design.js';
import { signalOf } from '../../helpers/rtty.js';
import { F, stationBench } from '../../helpers/station.js';

const mix = (...parts) => parts[0].map((_, at) => parts.reduce((sum, part) => sum + (part[at] ?? 0), 0));
const tone = (hz, db, seconds) => carrier(hz, db)(seconds * 8000);

describe('RTTY', () => {
  test.each([0, 3, 5].map((row) => CROWDED_RTTY[row]))('$name: after two seconds all is copied', (target) => {
    const { text, samples } = target.transmission(30, 101);
    expect(copyText(samples)).toContain(text.slice(12));
  });

  test('a strong neighbour does not capture the tuning while the wanted station is silent', () => {
    const neighbour = otherRtty(300, -12)(6 * 8000, new Random(1));
    const wanted = new Float32Array(neighbour.length);
    wanted.set(signalOf('CQ DE X1TEST', { amplitude: 0.03 }).subarray(0, 3 * 8000), 3 * 8000);
    expect(
      copyText(
        mix(
          wanted,
          neighbour,
          noiseAlone(7, 1).map((sample) => sample / 20),
        ),
      ),
    ).toContain('CQ DE X1TEST');
  });

  test('at −6 dB, the idle mark before the first word is not taken for an intruder', () => {
    const { text, samples } = transmission({ channel: { snrDb: -6 } }, 12, 3);
    expect(copyText(samples, { squelch: false })).toBe(text);
  });

  test('short overs get no further digit, and a weak one is whole just after a strong one', () => {
    expect(copyText(overs(['599 6671', '599 12'], 10, 102))).toBe('599 6671599 12');
    expect(copyText(overs(['AB1CDE', 'XY2Z'], 50, 103, { pauseSeconds: 0.3, levelsDb: [0, -40] }))).toBe('AB1CDEXY2Z');
  });

  test('the station copies beside a carrier too', () => {
    const { text, samples } = rttyTarget('', 0, {}, carrier(2420, 25)).transmission(15, 104);
    expect(stationCopy(samples)).toContain(text);
  });
});

describe('Morse', () => {
  test.each([15, 50])('at %i WPM the speed is found from the first character on', (wpm) => {
    const samples = morseSignal('CQ X1/', { wpm, idleSeconds: 0.3 });
    expect(stationCopy(samples, { mode: 'cw' })).toBe('CQ X1/ ');
  });

  test('a hand at +3 dB is read', () => {
    const { text, samples } = MORSE_TARGETS[4].transmission(15, 105);
    expect(errorsIn(stationCopy(samples, { mode: 'cw' }).trim(), text)).toBeLessThanOrEqual(1);
  });
});

describe('tuning', () => {
  test('pitch moves what is received and what is sent, for each mode by itself', () => {
    const { command, receive } = stationBench({ settings: { waterfall: false } });
    expect(command('pitch')).toBe('PITCH=2125');
    expect(command('pitch 1275')).toBe('PITCH=1275');
    expect(receive(signalOf('RY', { markHz: 1275, spaceHz: 1445 }))).toBe('RY');
    command('mode cw');
    expect(command('pitch')).toBe('PITCH=900');
  });

  test.each(['pitch 499', 'pitch 3031', 'pitch 9999'])('%s would take an RTTY tone out of the band', (line) => {
    const { command } = stationBench();
    expect(command(line)).toBe('ERROR: OUT OF THE BAND');
    expect(command('pitch')).toBe('PITCH=2125');
  });

  test('after a move, a shift that leaves the band is refused', () => {
    const { command } = stationBench();
    command('pitch 3000');
    expect(command('shift 850')).toBe('ERROR: OUT OF THE BAND');
  });

  test('F8 and F9 step down and up', () => {
    const { strike, terminal, command } = stationBench();
    strike(F(8) + F(8) + F(9));
    expect(terminal.text).toContain('PITCH=2105');
    expect(command('pitch')).toBe('PITCH=2115');
  });

  test.each([
    ['cw', () => mix(tone(1130, -30, 1.6), tone(500, -12, 1.6)), 1130],
    ['rtty', () => mix(signalOf('RYRYRYRY', { markHz: 1500, spaceHz: 1670, idleBits: 2 }), tone(1900, -20, 3)), 1500],
  ])('in %s, seek goes to the nearest signal of the mode', (mode, signal, hz) => {
    const { sim, command } = stationBench({ settings: { mode, waterfall: false } });
    const samples = signal();
    sim.run(
      new SampleFeeder(sim).feed(
        mix(
          samples,
          noiseAlone(4, 2).map((sample) => sample / 10),
        ),
      ),
    );
    expect(Math.abs(command('seek').match(/PITCH=(\d+)/)[1] - hz)).toBeLessThanOrEqual(15);
  });

  test('slant takes the columns in a second', () => {
    const { command } = stationBench();
    expect(command('slant 17.62')).toBe('');
    expect(command('slant 20')).toBe('ERROR: USE SLANT 16-19');
  });

  test('a board without SPRAM says what it leaves out', () => {
    expect(configure(station, { board: 'tinyfpga-bx' }).notes.join()).toContain('receives only RTTY');
    expect(stationBench({ board: 'tinyfpga-bx' }).command('seek')).toBe('ERROR: NO SUCH COMMAND. TRY HELP');
  });
});

test('the waterfall shows tones at their places, 3.2 dB to a shade, and marks those in use', () => {
  const { sim } = stationBench({ watch: screenState(configure(stationOnSamples)) });
  const hiss = noiseAlone(3, 3).map((sample) => sample / 20);
  sim.run(new SampleFeeder(sim).feed(mix(hiss, tone(500, -45, 3), tone(2900, -45 + 32, 3))));
  const words = unscrolledPicture(sim);
  const shadeAt = (row, hz) => {
    const column = Math.round((hz - 280) / 10.742);
    return Number(words[row * 64 + (column >> 2)] >> BigInt(4 * (column & 3))) & 15;
  };
  expect(shadeAt(0, 1500)).toBeLessThanOrEqual(4);
  expect(Math.abs(shadeAt(0, 2900) - shadeAt(0, 500) - 10)).toBeLessThanOrEqual(1);
  expect([2125, 2210, 2295].map((hz) => shadeAt(255, hz))).toEqual([15, 0, 15]);
});
