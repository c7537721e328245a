import { bit, choiceSetting, input, output, type Builder, type Inside, type PinUse, type Value } from 'markspace';
import { i2sInput, sampleInputs, sigmaDeltaInput } from 'markspace/parts';

/** A converter, or `samples` for a simulation that feeds them in behind it. */
export type AudioSource = 'sigma-delta' | 'i2s' | 'samples';

export const audioInputSetting = choiceSetting({
  choices: ['sigma-delta', 'i2s'],
  default: 'sigma-delta',
  help: 'How receiver audio comes in: on two pins with resistors and capacitors, or from a Pmod I2S2',
});

export const audioInputPorts = (source: AudioSource) => ({
  ...(source === 'sigma-delta' && { audio: { in: input(bit, { idle: 1 }), feedback: output(bit) } }),
  ...(source === 'i2s' && {
    i2s: { mclk: output(bit), lrck: output(bit), sclk: output(bit), data: input(bit, { idle: 1 }) },
  }),
  ...(source === 'samples' && sampleInputs),
});

export const AUDIO_INPUT_PINS: Readonly<Record<string, PinUse>> = {
  audio_in: { wire: 'Receiver audio through 1 µF and 4.7 kΩ, with 2.2 nF from this pin to ground' },
  audio_feedback: { wire: 'To audio_in, through 4.7 kΩ' },
  i2s_mclk: { wire: 'Pin 7 of a Pmod I2S2, with its jumper on SLV' },
  i2s_lrck: { wire: 'Pin 8 of a Pmod I2S2' },
  i2s_sclk: { wire: 'Pin 9 of a Pmod I2S2' },
  i2s_data: { wire: 'Pin 10 of a Pmod I2S2. Receiver audio goes to the left side of its line input' },
};

/** Adds the converter that the ports are for, and gives its samples. */
export function audioInput(
  m: Builder,
  io: Inside<ReturnType<typeof audioInputPorts>>,
): { sample: Value; strobe: Value } {
  const { audio, i2s } = io;
  if (audio) {
    const { sample, strobe } = m.instance('audio_input', sigmaDeltaInput, {
      sense: audio.in,
      feedback: audio.feedback,
    });
    return { sample, strobe };
  }
  if (i2s) {
    const pins = { master_clock: i2s.mclk, word_clock: i2s.lrck, bit_clock: i2s.sclk, data: i2s.data };
    const { sample, strobe } = m.instance('audio_input', i2sInput, pins);
    return { sample, strobe };
  }
  return {
    sample: m.synchronise('fed_sample', io.sample!, { stages: 1 }),
    strobe: m.synchronise('fed_strobe', io.strobe!, { stages: 1 }),
  };
}
