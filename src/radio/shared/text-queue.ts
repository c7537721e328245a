import { anyOf, bit, input, module, ms, named, outputRegister, passes, select, source } from 'markspace';
import { BYTE, fifo } from 'markspace/parts';
import { BELL, ESCAPE, XOFF, XON } from './ascii.js';

const SEQUENCE_OPENERS = Array.from('[O', (character) => character.charCodeAt(0));
/** A terminal sends all of a key's sequence within this time, and nobody types so fast. */
const SEQUENCE_TIME = ms(10);

export const TEXT_QUEUE_DEPTH = 2048;
/** Half the queue is left for a computer that sends on. No sooner, since a stopped terminal holds back Escape too. */
export const XOFF_LEVEL = 1024;
const HYSTERESIS = 64;
/** XON goes out when the queue is below this again. */
export const XON_LEVEL = XOFF_LEVEL - HYSTERESIS;

/** Bytes that cannot wait: each is there for the one cycle in which `valid` is high. */
export const typedBytes = { valid: input(bit), data: input(BYTE) };

const escapeDetector = module(
  'escape_detector',
  'Finds Escape. Cursor and function keys send Escape, [ or O, and more, and none of that is text.',
  { typed: typedBytes, escape: outputRegister(bit), text: { valid: outputRegister(bit), data: outputRegister(BYTE) } },
  (m, io) => {
    const { valid, data } = io.typed;
    const state = m.machine('state', ['text', 'after_escape', 'in_sequence']);
    const isEscape = m.wire('is_escape', data.eq(named({ ESCAPE })));
    const opens = m.wire('opens', state.is('after_escape').and(data.isOneOf(...SEQUENCE_OPENERS)));
    const isParameter = m.wire('is_parameter', data.high(3).eq(1));
    const late = m.tick('late', SEQUENCE_TIME, { run: state.is('text').or(io.escape).not() });

    m.next(io.escape, valid.and(isEscape));
    const isText = m.wire('is_text', anyOf(isEscape, opens, state.is('in_sequence')).not());
    m.next(io.text.valid, valid.and(isText));
    m.when(late, () => m.next(state, 'text'));
    m.when(valid, () => {
      m.next(io.text.data, data);
      m.when(isEscape, () => m.next(state, 'after_escape'))
        .elseWhen(opens.or(state.is('in_sequence').and(isParameter)), () => m.next(state, 'in_sequence'))
        .otherwise(() => m.next(state, 'text'));
    });
  },
);

const queueOf = (singlePort: boolean) =>
  module(
    'text_queue',
    'Holds typed text until a transmitter takes it. Escape empties it.',
    {
      typed: typedBytes,
      clear: input(bit, { idle: 0 }).describe('Acts as Escape does, for as long as it is high.'),
      text: source(BYTE),
      flow: source(BYTE, 'For the terminal: XOFF, XON, and a bell when a character is lost.'),
      abort: outputRegister(bit).describe(
        'High for a cycle after Escape, and after each cycle of clear. text is empty from the next cycle.',
      ),
      overflow: outputRegister(bit).describe('A character was lost. It stays high until the next abort.'),
    },
    (m, io) => {
      const { escape, text } = m.instance('escapes', escapeDetector, { typed: io.typed });
      m.next(io.abort, escape.or(io.clear));
      const queue = m.instance('queue', fifo(BYTE, TEXT_QUEUE_DEPTH, { singlePort }), {
        write: text,
        read: io.text,
        clear: io.abort,
      });

      const paused = m.register('paused', bit);
      const ringing = m.register('ringing', bit);
      const over = m
        .wire('over', queue.level.shiftRight(Math.log2(XOFF_LEVEL)).any())
        .describe('Powers of two, so that no comparator is needed.');
      const justUnder = m.wire('just_under', queue.level.shiftRight(Math.log2(HYSTERESIS)).eq(XON_LEVEL / HYSTERESIS));
      const crowded = m.delay('crowded', over.or(paused.and(justUnder)));
      const turning = m.wire('turning', crowded.ne(paused));
      m.drive(io.flow.valid, turning.or(ringing));
      m.drive(io.flow.data, select(turning, select(paused, XON, XOFF), BELL));
      m.when(passes(io.flow), () => {
        m.when(turning, () => m.next(paused, crowded)).otherwise(() => m.next(ringing, 0));
      });

      m.when(io.abort, () => m.next(io.overflow, 0)).elseWhen(text.valid.and(queue.write.ready.not()), () => {
        m.next(io.overflow, 1);
        m.next(ringing, 1);
      });
    },
  );

export const textQueue = queueOf(false);
/** The same, and on an UltraPlus it takes no block RAM. */
export const singlePortTextQueue = queueOf(true);
