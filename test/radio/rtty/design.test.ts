import { describe, expect, test } from 'vitest';
import { powerSpectrum } from '../../../sim/audio/fft.js';
import { noise } from '../../../sim/radio/channel.js';
import { Random } from '../../../sim/random.js';
import { copyText, rttyOnSamples, runOut } from '../../../sim/rtty/copy.js';
import { SampleFeeder } from '../../../sim/rtty/feed.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { rtty } from '../../../src/radio/rtty/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, seconds } from '../../../src/language/hdl/index.js';
import { simulate, until } from '../../../src/language/simulator/index.js';
import { ESCAPE } from '../../../src/radio/shared/ascii.js';
import { decibels, fitTone, rms, sine } from '../../helpers/audio.js';
import { changesOf, signalOf } from '../../helpers/rtty.js';
import { recordAudio } from '../../helpers/record-audio.js';

const FAST = { baud: 300, mark: 2125, space: 1275, ptt_lead: 50, ptt_tail: 0 };
const DEMODULATORS = ['matched', 'classic'];

function terminalWith(settings, watch = [], terminalOptions = {}) {
  const configured = configure(rttyOnSamples, { settings: { video: false, ...settings } });
  const sim = simulate(configured, { watch: ['uart_tx', 'ptt_out', 'fsk_out', ...watch] });
  const terminal = new SerialTerminal(sim, terminalOptions);
  const feed = (samples) => sim.run(new SampleFeeder(sim).feed(samples));
  const copy = (samples) => {
    feed(samples);
    sim.run(runOut(sim, configured));
    return terminal.take();
  };
  const finish = () => {
    sim.run(ms(1));
    sim.run(until(sim.io.ptt_out, 0));
    sim.run(ms(1));
  };
  sim.run(ms(1));
  return { sim, io: sim.io, terminal, feed, copy, finish, type: (text) => sim.run(terminal.send(text)) };
}

test.each([
  ['falls silent', 0],
  ['plays our own tones loudly', 0.9],
])('a weak answer is copied from its start when the transceiver %s during PTT', (_, amplitude) => {
  const { sim, io, feed, type, terminal } = terminalWith({ echo: false });
  const random = new Random(5);
  const hear = (samples) => feed(samples.map((sample) => sample + 0.012 * random.gaussian()));
  const own = signalOf('RYRYRYRY', { amplitude });
  hear(new Float32Array(4000));
  for (const call of ['K1ABC', 'DL9XY', 'G4QRS']) {
    type('E');
    sim.run(until(io.ptt_out, 1));
    for (let at = 0; io.ptt_out.get(); at = (at + 8) % 8000) feed(own.subarray(at, at + 8));
    [new Float32Array(800), signalOf(call, { amplitude: 0.02, idleBits: 4 }), new Float32Array(4000)].forEach(hear);
    expect(terminal.take()).toBe(call);
  }
});

describe.each(DEMODULATORS)('receiving with demodulator=%s', (demodulator) => {
  test('copies the default tones, up to a last character that nothing follows', () => {
    const samples = signalOf('CQ 599\nK').subarray(0, -Math.round(16.5 * 176));
    expect(copyText(samples, { demodulator })).toBe('CQ 599\r\nK');
  });

  test.each([50, 75, 100])('the start and the end of a signal at %d Bd print nothing', (baud) => {
    const silence = new Float32Array(2000);
    const samples = Float32Array.from([...silence, ...signalOf('K', { baud }), ...silence]);
    expect(copyText(samples, { demodulator, baud })).toBe('K');
  });

  test('the squelch keeps nearly all noise off the printer, until its switch is closed', () => {
    const { io, copy } = terminalWith({ demodulator, baud: 100, space: 2975 });
    const hiss = noise(24_000, 0.2, new Random(8));
    expect(copy(hiss).length).toBeLessThanOrEqual(2);
    io.squelch_n.set(0);
    expect(copy(hiss).length).toBeGreaterThan(10);
  });

  test('reverse is a setting, and its switch gives the opposite', () => {
    const { io, copy } = terminalWith({ demodulator, reverse: true });
    expect(copy(signalOf('REV', { markHz: 2295, spaceHz: 2125 }))).toBe('REV');
    io.reverse_n.set(0);
    expect(copy(signalOf('NOR'))).toMatch(/NOR$/);
  });

  test('the line comes out, the lamps flicker in turn, and local loop holds the line on mark', () => {
    const { sim, io, feed, terminal } = terminalWith({ demodulator }, [
      'line_out',
      'mark_led',
      'space_led',
      'signal_led',
    ]);
    const [line, mark, space, signal] = [io.line_out, io.mark_led, io.space_led, io.signal_led].map((pin) =>
      changesOf(sim, pin),
    );
    feed(signalOf('RYR'));
    expect(terminal.take()).toBe('RYR');
    expect(line).toHaveLength(20);
    expect(Math.min(mark.length, space.length)).toBeGreaterThanOrEqual(20);
    expect(signal[0][1]).toBe(1);
    io.local_loop_n.set(0);
    feed(signalOf('RYR'));
    expect(terminal.take()).toBe('');
    expect(line).toHaveLength(20);
  });

  test('the scope pins carry each tone on its own axis', () => {
    const axes = (hz) => {
      const { sim, io, feed } = terminalWith({ demodulator, scope: true }, ['scope_mark', 'scope_space']);
      const heard = [io.scope_mark, io.scope_space].map((pin) => recordAudio(sim, pin));
      feed(sine(hz, 0.5, 0.025));
      const [x, y] = heard.map((audio) => fitTone(audio().slice(-100), hz, 16_000).amplitude);
      return decibels(x / y);
    };
    expect(axes(2125)).toBeGreaterThan(12);
    expect(axes(2295)).toBeLessThan(-12);
  });
});

describe("the classic demodulator's panel", () => {
  test('two buttons move the space filter by 10 Hz a press, as far as 140 Hz, and both bring it back', () => {
    const { sim, io } = terminalWith({ demodulator: 'classic' }, ['space_knob']);
    const press = (time, ...pins) => {
      for (const level of [0, 1]) {
        for (const pin of pins) sim.run((pin.set(level), ms(20)));
        sim.run(level ? ms(20) : time);
      }
      return (sim.signal('receiver.space_knob').get() - 14) * 10;
    };
    expect(press(ms(50), io.space_up_n)).toBe(10);
    expect(press(seconds(9), io.space_up_n)).toBe(140);
    expect(press(ms(600), io.space_up_n, io.space_down_n)).toBe(0);
    expect(press(seconds(9), io.space_down_n)).toBe(-140);
  });

  test('the switches bring in the limiter and the input filter', () => {
    const { sim, io, feed } = terminalWith({ demodulator: 'classic' }, ['receiver.limiter_stage']);
    const level = () => {
      const port = sim.signal('receiver.limiter_stage.out_sample');
      feed(sine(1000, 0.02, 0.05));
      return rms([...sine(1000, 0.02, 0.001)].map((sample) => (feed([sample]), port.get() / 2048))) * Math.SQRT2;
    };
    expect(level()).toBeCloseTo(0.02, 2);
    io.limiter_n.set(0);
    expect(level()).toBeGreaterThan(0.7);
    io.limiter_n.set(1);
    io.input_filter_n.set(0);
    expect(level()).toBeLessThan(0.002);
  });
});

describe('sending', () => {
  function audioOf(text, settings) {
    const { sim, io, type, finish } = terminalWith({ ptt_tail: 0, ...settings }, ['audio_out']);
    const heard = recordAudio(sim, io.audio_out);
    type(text);
    finish();
    return heard();
  }

  test.each([
    [false, 2125],
    [true, 2295],
  ])('with reverse=%s the lead is a clean tone of %d Hz', (reverse, hz) => {
    const { amplitude, rest } = fitTone(audioOf('E', { reverse }).slice(1600, 3200), hz, 16_000);
    expect(decibels(amplitude / Math.SQRT2 / rest)).toBeGreaterThan(20);
  });

  test('the AFSK splatters no more than an ideal phase-continuous signal does', () => {
    const splatterDb = (samples) => {
      const power = powerSpectrum(samples, 1024);
      const offBy = (least, most) =>
        power
          .filter((_, bin) => Math.abs(bin * 15.625 - 2210) >= least && Math.abs(bin * 15.625 - 2210) < most)
          .reduce((sum, each) => sum + each);
      return 10 * Math.log10(offBy(300, 600) / offBy(0, 300));
    };
    const ideal = splatterDb(signalOf('RYRYRYRY', { rateHz: 16_000, idleBits: 4 }));
    expect(ideal).toBeLessThan(-30);
    expect(splatterDb(audioOf('RYRYRYRY', { ptt_lead: 50 }))).toBeLessThan(ideal + 2);
  });

  test('without flow control 512 characters fit, and an overflow is shown', () => {
    const { io, type } = terminalWith(FAST, ['overflow_led'], { flowControl: false });
    type('E'.repeat(512));
    expect(io.overflow_led.get()).toBe(0);
    type('E'.repeat(2000));
    expect(io.overflow_led.get()).toBe(1);
  });

  test.each(['Escape', 'STOP'])('%s stops within a bit, and empties the queue', (means) => {
    const { sim, io, terminal, type, finish } = terminalWith({ ptt_tail: 0 });
    type('TTTTTTTT');
    sim.run(ms(800));
    expect(io.fsk_out.get()).toBe(1);
    if (means === 'STOP') io.stop_n.set(0);
    else sim.run(terminal.sendAtOnce(ESCAPE));
    sim.run(ms(22));
    expect([io.ptt_out.get(), io.fsk_out.get()]).toEqual([0, 0]);
    io.stop_n.set(1);
    sim.run(ms(200));
    terminal.take();
    type('OK');
    finish();
    expect(terminal.text).toBe('OK');
  });

  test.each(['space', 'mark'])('with fsk_active=%s nothing is keyed in or after reset', (fsk_active) => {
    const sim = simulate(configure(rttyOnSamples, { settings: { fsk_active, video: false } }));
    const pins = [sim.io.ptt_out, sim.io.fsk_out, sim.io.audio_out];
    const changes = pins.map((pin) => changesOf(sim, pin));
    sim.io.transmit_n.set(0);
    sim.reset.set(1);
    sim.run(ms(1));
    sim.reset.set(0);
    sim.run(seconds(1));
    expect([...pins.map((pin) => pin.get()), ...changes.flat()]).toEqual([0, 0, 0]);

    for (const level of [1, 0]) sim.run((sim.io.transmit_n.set(level), ms(200)));
    expect(sim.io.ptt_out.get()).toBe(1);
    sim.reset.set(1);
    sim.run(ms(0.001));
    expect(pins.map((pin) => pin.get())).toEqual([0, 0, 0]);
  });
});

describe('settings', () => {
  test.each([
    [{ space: 2150 }, /2125 and 2150 Hz are too close for 45.45 Bd/],
    [{ space: 2190, demodulator: 'classic' }, /65 Hz apart.*73 Hz wide and would pass both/],
    [{ baud: 300 }, /too close for 300 Bd/],
    [{ mark: 3300 }, /500 to 3200 Hz/],
    [{ limiter: true }, /Set demodulator=classic/],
  ])('%j is refused with the reason', (settings, reason) => {
    expect(() => configure(rtty, { settings })).toThrow(reason);
  });
});
