import { distance } from 'fastest-levenshtein';
import { expect, test } from 'vitest';
import { throughChannel } from '../../../sim/radio/channel.js';
import { Random } from '../../../sim/random.js';
import { copyText } from '../../../sim/rtty/copy.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { exercise, exerciseSettings } from '../../../sim/testbenches/rtty.js';
import { build, marginOf } from '../../../src/flow/build/build.js';
import { rtty } from '../../../src/radio/rtty/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../../helpers/bitstream.js';
import { copiedAtPins } from '../../helpers/copy-at-pins.js';
import { changesOf, signalOf } from '../../helpers/rtty.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';

test.each([
  ['sigma-delta', 'matched'],
  ['i2s', 'classic'],
])('50 mV of audio at the pins of audio_input=%s is copied by demodulator=%s', (audio_input, demodulator) => {
  expect(copiedAtPins(rtty, { audio_input, demodulator, baud: 200 }, 'R5')).toBe('R5');
});

test('the classic demodulator with the limiter out makes at most 3% errors at -4 dB', () => {
  const random = new Random(21);
  const word = (keys) => Array.from({ length: 2 + random.integer(6) }, () => random.pick(keys)).join('');
  const text = Array.from({ length: 190 }, (_, at) => word(at % 4 ? 'ABCDEFGHIJKLMNOPQRSTUVWXYZ' : '0123456789')).join(
    ' ',
  );
  expect(text.length).toBeGreaterThanOrEqual(1000);
  const samples = throughChannel(signalOf(text), { snrDb: -4, seed: 22 });
  const copied = copyText(samples, { demodulator: 'classic', limiter: false, squelch: false });
  expect(distance(text, copied) / text.length).toBeLessThanOrEqual(0.03);
});

// IceStorm cannot read multipliers back from a bitstream, and this board has none.
test.skipIf(lacks(...BITSTREAM_TOOLS))(
  'the TinyFPGA BX bitstream with video receives and sends at its pins',
  async () => {
    const choices = { board: 'tinyfpga-bx', settings: exerciseSettings };
    const configured = configure(rtty, choices);
    const sim = simulate(configured, { watch: ['uart_tx', 'ptt_out', 'fsk_out'] });
    const histories = (...pins) => pins.map((pin) => ({ pin, history: changesOf(sim, sim.io[pin]) }));
    const [inputs, outputs] = [histories('audio_in', 'uart_rx'), histories('uart_tx', 'ptt_out', 'fsk_out')];
    const terminal = new SerialTerminal(sim);
    sim.run(exercise(sim, configured));
    expect(terminal.text).toBe('R');
    expect(outputs[1].history.map(([, level]) => level)).toEqual([1, 0]);

    const out = scratchFolder();
    const { report } = await build(rtty, { ...choices, out });
    expect(marginOf(report)).toBeGreaterThan(0.1);
    const changes = inputs.flatMap(({ pin, history }) => history.map(([at, value]) => ({ pin, value, seconds: at })));
    const onChip = loadBitstream(out).run({ seconds: sim.seconds, changes });
    for (const { pin, history } of outputs) {
      const edges = onChip.filter((change) => change.pin === pin).slice(1);
      expect(edges.map((edge) => [edge.seconds, edge.value])).toEqual(
        history.map(([at, level]) => [expect.closeTo(at, 3), level]),
      );
    }
  },
);
