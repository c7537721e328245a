import { allOf, bit, concat, input, module, output, outputRegister, select, unsigned, type Value } from 'markspace';
import { sampleInputs } from 'markspace/parts';
import { LEVEL } from '../rtty/matched/formats.js';
import { WORD, type Image } from '../sequencer/instructions.js';
import { sequencer } from '../sequencer/sequencer.js';
import { correlator, STEP, TIME } from './correlator.js';
import { IN, OUT } from './ports.js';

export const TOLD_NAME = unsigned(3);

/** `depth` is how many samples it keeps. */
export const bandEngine = (image: Image, depth: number) =>
  module(
    'band_engine',
    'A correlator, and a sequencer that tells it what to measure.',
    {
      ...sampleInputs,
      reverse: input(bit),
      squelch: input(bit),
      told_name: input(TOLD_NAME, { idle: 0 }).describe(
        'One of TOLD, or 0. It holds with its value until told is high.',
      ),
      told_value: input(WORD, { idle: 0 }),
      told: output(bit),
      levels: {
        mark: outputRegister(LEVEL),
        space: outputRegister(LEVEL),
        strobe: outputRegister(bit).describe('High for one cycle, 16 times an RTTY bit.'),
      },
      written: {
        valid: output(bit).describe('The program writes to one of OUT.'),
        port: output(unsigned(4)),
        data: output(WORD),
      },
      is_taken: input(bit, { idle: 1 }).describe('Ends a write to a port that this module does not serve itself.'),
    },
    (m, io) => {
      const core = m.instance('sequencer', sequencer(image), {
        writing: io.written.valid,
        port: io.written.port,
        write_data: io.written.data,
      });
      const data = core.write_data;
      const writes = (port: keyof typeof OUT): Value => core.writing.and(core.port.eq(OUT[port]));
      const meter = m.instance('correlator', correlator(depth), {
        sample: io.sample,
        strobe: io.strobe,
        end: m.delay('window_end', data.low(TIME.width), { enable: writes('end') }),
        step: m.delay('step', data.low(STEP.width), { enable: writes('step') }),
        window: data,
        wanted: writes('measure'),
        shows_sine: core.port.bit(0),
      });

      const isDue = m.wire('is_due', meter.now.sub(data.low(TIME.width)).wrap(TIME).high(1).not());
      const mayGoOn = m.delay('may_go_on', writes('wait').and(isDue.or(io.told_name.any())));
      m.drive(
        core.write_ready,
        select(core.port.eq(OUT.wait), mayGoOn, select(core.port.eq(OUT.measure), meter.done, io.is_taken)),
      );
      m.drive(io.told, allOf(core.reading, core.port.eq(IN.told_value)));
      m.match(
        core.port.low(3),
        {
          [IN.told_name]: () => m.drive(core.read_data, io.told_name),
          [IN.told_value]: () => m.drive(core.read_data, io.told_value),
          [IN.switches]: () => m.drive(core.read_data, concat(io.squelch, io.reverse)),
        },
        () => m.drive(core.read_data, meter.size),
      );

      const level = m.wire('level', data.saturate(LEVEL));
      m.when(writes('mark_level'), () => m.next(io.levels.mark, level));
      m.when(writes('space_level'), () => m.next(io.levels.space, level));
      m.next(io.levels.strobe, writes('space_level'));
    },
  );
