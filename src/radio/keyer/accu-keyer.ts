import { bit, input, module, output, select, type Value } from 'markspace';

/** WB4VVF's Accu-Keyer: self-completing dots and dashes, a memory for each, squeeze keying and character space. */
export const accuKeyer = module(
  'accu_keyer',
  {
    dit: input(bit),
    dah: input(bit),
    /** Remembers the opposite paddle only if it closes during the element, not if it was closed before. */
    mode_a: input(bit),
    auto_space: input(bit),
    dot_end: input(bit),
    /** A first element may begin in this cycle. Until then a touch is remembered. */
    may_begin: input(bit),
    /** Empties both memories, and lets no new element begin. */
    forget: input(bit),
    key: output(bit),
    /** It needs the clock: an element, or the space after it, is under way. */
    active: output(bit),
    /** A paddle is closed or remembered. */
    wanted: output(bit),
  },
  (m, io) => {
    // One state for each dot time. A dot is a dash's last third.
    const state = m.machine('state', ['idle', 'dash_1', 'dash_2', 'dot', 'space', 'pause_1', 'pause_2']);
    const wasDash = m.register('was_dash', bit);
    const ditMemory = m.register('dit_memory', bit);
    const dahMemory = m.register('dah_memory', bit);
    m.drive(io.key, state.is('dash_1', 'dash_2', 'dot'));
    m.drive(io.active, state.is('idle').not());
    const inElement = m.wire('in_element', io.key.or(state.is('space')));

    const touches = (name: string, paddle: Value, isOpposite: Value): Value =>
      paddle.and(inElement.not().or(isOpposite.and(io.mode_a.not().or(m.rose(name, paddle)))));
    m.when(touches('dit_closes', io.dit, wasDash), () => m.next(ditMemory, 1));
    m.when(touches('dah_closes', io.dah, wasDash.not()), () => m.next(dahMemory, 1));
    // After a pause the paddle that was touched first goes first, and the dot if it is a tie.
    m.when(inElement.or(ditMemory).or(dahMemory).not(), () => m.next(wasDash, io.dit.or(io.dah.not())));

    // The paddles count beside their memories, so that a touch in the last cycle is in time.
    const ditWanted = m.wire('dit_wanted', io.dit.or(ditMemory));
    const dahWanted = m.wire('dah_wanted', io.dah.or(dahMemory));
    const dashNext = m.wire('dash_next', select(wasDash, ditWanted.not(), dahWanted));
    m.drive(io.wanted, ditWanted.or(dahWanted));

    m.when(io.dot_end, () =>
      m.match(
        state,
        {
          dash_1: () => m.next(state, 'dash_2'),
          dash_2: () => m.next(state, 'dot'),
          dot: () => m.next(state, 'space'),
          space: () => m.when(io.auto_space, () => m.next(state, 'pause_1')).otherwise(() => m.next(state, 'idle')),
          pause_1: () => m.next(state, 'pause_2'),
        },
        () => m.next(state, 'idle'),
      ),
    );
    const free = m.wire('free', select(io.active, io.dot_end.and(state.is('space', 'pause_2')), io.may_begin));
    m.when(free.and(io.wanted).and(io.forget.not()), () => {
      m.next(wasDash, dashNext);
      m.when(dashNext, () => {
        m.next(state, 'dash_1');
        m.next(dahMemory, 0);
      }).otherwise(() => {
        m.next(state, 'dot');
        m.next(ditMemory, 0);
      });
    });
    m.when(io.forget, () => {
      m.next(ditMemory, 0);
      m.next(dahMemory, 0);
    });
  },
);
