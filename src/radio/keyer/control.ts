import { allOf, anyOf, bit, input, module, output, outputRegister, select, sink } from 'markspace';

const STATES = [
  'idle',
  // A message from memory: `cueing` waits for its first bit.
  'cueing',
  'playing',
  // Text on the air: `fetching` waits for a bit, with the clock at rest.
  'fetching',
  'sending',
  // Into memory. `completing` takes in the rest of an element, and `closing` fills up the space that ends a message.
  'armed',
  'recording',
  'completing',
  'closing',
  // The key has been taken away: `pausing` leaves a dot of space before anything else may follow.
  'breaking',
  'pausing',
] as const;

const PORTS = {
  start: input(bit),
  prog: input(bit),
  abort: input(bit),
  enable: input(bit),
  recirc: input(bit),
  dis: input(bit),
  stop_after_space: input(bit),
  hand: {
    touched: input(bit).describe(
      'What the operator does. touched is any contact, and key is what the paddle or the straight key sends.',
    ),
    straight: input(bit),
    wanted: input(bit),
    active: input(bit),
    key: input(bit),
    may_begin: output(bit),
    followed: output(bit).describe("A message or text is next, and must not run into the operator's last character."),
  },
  clock: { run: output(bit), dot_middle: input(bit), dot_end: input(bit) },
  address: { load: output(bit), advance: output(bit), full: input(bit), group_changed: input(bit) },
  memory: { write: output(bit), stored: input(bit) },
  spaces: { clear: output(bit), rested: input(bit), ended: input(bit) },
  text: { waiting: input(bit), busy: input(bit), enable: output(bit), clear: output(bit), keying: sink(bit) },
  step: outputRegister(bit).describe(
    'High for one cycle with each bit that is played, sent or written. mark is that bit.',
  ),
  mark: output(bit),
  key: outputRegister(bit).describe('From memory or text.'),
  broke_in: outputRegister(bit).describe("High for one cycle when the operator's hand has ended playing or text."),
  playing: output(bit),
  recording: output(bit),
  busy: output(bit),
};

export const control = module(
  'keyer_control',
  'The START, PROG and STOP flip-flops: who has the key, and what the memory does.',
  PORTS,
  (m, io) => {
    const { hand, clock, address, spaces, text, step } = io;
    const state = m.machine('state', STATES);
    /** A press that waits for the key to be free. */
    const asked = m.machine('asked', ['nothing', 'play', 'record']);

    const onAir = m.wire('on_air', state.is('cueing', 'playing', 'fetching', 'sending'));
    const fromText = m.wire('from_text', state.is('sending'));
    const fromHand = m.wire('from_hand', state.is('recording', 'completing'));
    const writing = m.wire('writing', fromHand.or(state.is('closing')));
    const handWants = m.wire('hand_wants', hand.wanted.or(hand.straight));
    const isAsked = m.wire('is_asked', asked.is('nothing').not());
    const switchedOff = m.wire('switched_off', anyOf(io.enable, io.key, hand.key).not());
    const stop = m.wire('stop', io.abort.or(switchedOff));
    const over = m.wire('over', address.full.or(io.stop_after_space.and(spaces.ended)));
    const reading = m.wire('reading', state.is('playing').and(over.not()));

    m.drive(clock.run, hand.active.or(state.is('playing', 'sending', 'recording', 'pausing')));
    m.drive(hand.may_begin, select(state.is('recording'), clock.dot_end, state.is('idle', 'armed', 'closing')));
    m.drive(io.mark, anyOf(reading.and(io.memory.stored), fromText.and(text.keying.data), fromHand.and(hand.key)));
    m.drive(hand.followed, state.is('idle').and(asked.is('play').or(text.waiting)));
    m.drive(io.memory.write, allOf(step, writing, address.full.not()));
    m.drive(address.advance, step.and(writing.or(reading)));
    m.drive(text.enable, state.is('fetching', 'sending'));
    m.drive(text.keying.ready, step.and(fromText));
    m.drive(io.playing, state.is('cueing', 'playing'));
    m.drive(io.recording, state.is('armed', 'recording'));
    m.drive(io.busy, anyOf(state.is('idle').not(), isAsked, handWants, hand.active));

    const free = m
      .wire('free', allOf(state.is('idle'), hand.active.not(), hand.straight.not(), stop.not()))
      .describe(
        'A recording may be armed under the first touch of a paddle. All else waits until the hand is at rest.',
      );
    const toSend = m.wire('to_send', allOf(free, hand.wanted.not(), text.waiting));
    const handAllows = m.wire('hand_allows', asked.is('record').or(hand.wanted.not()));
    const toUse = m.wire('to_use', allOf(free, isAsked, toSend.not(), handAllows));
    const newGroup = m.wire('new_group', state.is('idle').and(address.group_changed));
    m.drive(address.load, allOf(io.dis.not(), anyOf(toUse, newGroup)));
    m.drive(spaces.clear, toUse.or(state.is('breaking').and(hand.straight)));
    m.drive(text.clear, io.abort.or(state.is('breaking')));

    m.next(step, fromHand.and(clock.dot_middle));
    const stepInto = (next: 'playing' | 'sending'): void => {
      m.next(state, next);
      m.next(step, 1);
    };
    m.match(state, {
      idle: () =>
        m
          .when(hand.straight, () => m.next(state, 'breaking'))
          .elseWhen(toSend, () => m.next(state, 'fetching'))
          .elseWhen(toUse, () => {
            m.next(asked, 'nothing');
            m.when(io.dis.and(address.full).not(), () =>
              m.when(asked.is('play'), () => m.next(state, 'cueing')).otherwise(() => m.next(state, 'armed')),
            );
          }),
      cueing: () => stepInto('playing'),
      playing: () => {
        m.next(step, clock.dot_end);
        m.when(step, () => m.next(io.key, io.mark));
        m.when(allOf(step, over, io.recirc, isAsked.not()), () => m.next(asked, 'play'));
      },
      fetching: () =>
        m
          .when(text.keying.valid, () => stepInto('sending'))
          .elseWhen(text.busy.or(text.waiting).not(), () => m.next(state, 'idle')),
      sending: () => {
        m.next(step, clock.dot_end);
        m.when(step, () => m.next(io.key, io.mark));
        m.when(step.and(text.keying.valid.not()), () => m.next(state, 'fetching'));
      },
      armed: () =>
        m.when(stop.or(isAsked), () => m.next(state, 'idle')).elseWhen(hand.key, () => m.next(state, 'recording')),
      recording: () =>
        m.when(over, () => m.next(state, 'idle')).elseWhen(stop.or(isAsked), () => m.next(state, 'completing')),
      completing: () => m.when(hand.key.not().or(hand.straight), () => m.next(state, 'closing')),
      closing: () =>
        m.when(spaces.ended.or(address.full), () => m.next(state, 'idle')).otherwise(() => m.next(step, step.not())),
      breaking: () =>
        m.when(hand.straight.not(), () =>
          m.when(spaces.rested, () => m.next(state, 'idle')).otherwise(() => m.next(state, 'pausing')),
        ),
      pausing: () =>
        m.when(hand.straight, () => m.next(state, 'breaking')).elseWhen(clock.dot_end, () => m.next(state, 'idle')),
    });

    m.next(io.broke_in, onAir.and(handWants));
    const interrupted = m.wire('interrupted', allOf(onAir, anyOf(stop, handWants)));
    const playEnds = m.wire('play_ends', allOf(state.is('playing'), anyOf(isAsked, step.and(over))));
    m.when(interrupted.or(playEnds), () => {
      m.next(state, 'breaking');
      m.next(step, 0);
      m.next(io.key, 0);
    });

    m.when(io.start, () => m.next(asked, 'play'));
    m.when(io.prog, () => m.next(asked, 'record'));
    const aboutToRecord = m.wire('about_to_record', io.prog.or(asked.is('record')));
    const handCancels = m.wire('hand_cancels', hand.touched.and(aboutToRecord.not()));
    m.when(anyOf(io.abort, io.enable.not(), handCancels), () => m.next(asked, 'nothing'));
  },
);
