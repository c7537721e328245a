import { allOf, anyOf, bit, input, module, output, select, type Value } from 'markspace';

export const accuKeyer = module(
  'accu_keyer',
  "WB4VVF's Accu-Keyer: self-completing dots and dashes, a memory for each, squeeze keying and character space.",
  {
    dit: input(bit).describe('High while the dot paddle is closed, after debouncing.'),
    dah: input(bit).describe('The same for the dash paddle.'),
    mode_a: input(bit).describe(
      'Remembers the opposite paddle only if it closes during the element, not if it was closed before.',
    ),
    auto_space: input(bit).describe('Stretches a pause after an element to three dot times.'),
    dot_end: input(bit).describe('High for one cycle at the end of each dot time, while active is high.'),
    may_begin: input(bit).describe('A first element may begin in this cycle. Until then a touch is remembered.'),
    forget: input(bit).describe('Empties both memories, and lets no new element begin.'),
    key: output(bit).describe('High for key down.'),
    active: output(bit).describe('It needs the clock: an element, or the space after it, is under way.'),
    wanted: output(bit).describe('A paddle is closed or remembered.'),
  },
  (m, io) => {
    const state = m
      .machine('state', ['idle', 'dash_1', 'dash_2', 'dot', 'space', 'pause_1', 'pause_2'])
      .describe("One state for each dot time. A dot is a dash's last third.");
    const wasDash = m
      .register('was_dash', bit)
      .describe('The present or last element was a dash, so a dot has the next turn.');
    const ditMemory = m.register('dit_memory', bit).describe('A dot has been asked for, and has not begun.');
    const dahMemory = m.register('dah_memory', bit).describe('The same for a dash.');
    m.drive(io.key, state.is('dash_1', 'dash_2', 'dot'));
    m.drive(io.active, state.is('idle').not());
    const inElement = m
      .wire('in_element', io.key.or(state.is('space')))
      .describe('An element includes the space after it.');
    const betweenElements = m.wire('between_elements', inElement.not());

    const isRemembered = (name: string, paddle: Value, isOpposite: Value): Value => {
      const counts = m.wire(`${name}_counts`, select(io.mode_a, m.rose(`${name}_closes`, paddle), 1));
      const squeezes = m.wire(`${name}_squeezes`, allOf(isOpposite, counts));
      return allOf(paddle, anyOf(betweenElements, squeezes));
    };
    m.when(isRemembered('dit', io.dit, wasDash), () => m.next(ditMemory, 1));
    m.when(isRemembered('dah', io.dah, wasDash.not()), () => m.next(dahMemory, 1));

    const atRest = m
      .wire('at_rest', anyOf(inElement, ditMemory, dahMemory).not())
      .describe('After a pause the paddle that was touched first goes first, and the dot if it is a tie.');
    const dotFirst = m.wire('dot_first', io.dit.or(io.dah.not()));
    m.when(atRest, () => m.next(wasDash, dotFirst));

    const ditWanted = m
      .wire('dit_wanted', io.dit.or(ditMemory))
      .describe('The paddles count beside their memories, so that a touch in the last cycle is in time.');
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
    const spaceEnds = m.wire('space_ends', io.dot_end.and(state.is('space', 'pause_2')));
    const free = m.wire('free', select(io.active, spaceEnds, io.may_begin));
    const begins = m
      .wire('begins', allOf(free, io.wanted, io.forget.not()))
      .describe('The next element starts with this cycle.');
    m.when(begins, () => {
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
