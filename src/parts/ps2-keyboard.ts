import { allOf, bit, input, module, output, passes, select, source } from '../language/hdl/index.js';
import type { Builder, Inside, Value } from '../language/hdl/index.js';
import { ps2Host } from './ps2-host.js';
import { CONTROL_FUNCTION, KEYS, SCAN, type Key } from './ps2-keymap.js';
import { ps2Receiver } from './ps2-receiver.js';
import { BYTE } from './uart.js';

/** Ctrl leaves so many bits of a letter. */
const CONTROL_BITS = 5;

const PORTS = {
  clock: input(bit, { idle: 1 }).describe('The pins themselves.'),
  data: input(bit, { idle: 1 }),
  keys: source(BYTE, "A key has to be taken before the keyboard's next byte, which is at least 0.6 ms away."),
};

interface Received {
  readonly bytes: { readonly valid: Value; readonly data: Value };
  readonly error: Value;
}

/** With `controlsFunctions`, Ctrl and a function key give a code too. */
function decode(m: Builder, io: Inside<typeof PORTS>, { bytes, error }: Received, controlsFunctions: boolean): void {
  const scan = bytes.data;
  const extended = m.register('extended', bit);
  const released = m.register('released', bit);
  const leftShift = m.register('left_shift', bit);
  const rightShift = m.register('right_shift', bit);
  const control = m.register('control', bit);
  const struck = m.register('struck', bit);

  const shifted = m.wire('shifted', leftShift.or(rightShift));
  const code = m.register('code', BYTE);
  // In logic, since the station has no block RAM to spare.
  const keyOn = (row: readonly Key[]): void =>
    m.match(
      scan,
      row.map(({ scanCode, codes }) => [scanCode, () => m.next(code, select(shifted, codes[1], codes[0]))] as const),
      () => m.next(code, 0),
    );
  m.when(bytes.valid, () =>
    m
      .when(extended, () => keyOn(KEYS.filter(({ isExtended }) => isExtended)))
      .otherwise(() => keyOn(KEYS.filter(({ isExtended }) => !isExtended))),
  );
  const isLetter = m.wire('is_letter', code.high(2).eq(1));
  const isFunctionKey = m.wire('is_function_key', code.high(1));
  const functionHeld = m.register('function_held', bit);
  const repeats = m.wire('repeats', isFunctionKey.and(functionHeld));
  const takesControl = m.wire('takes_control', controlsFunctions ? isLetter.or(isFunctionKey) : isLetter);
  const controlled = select(isFunctionKey, code.or(CONTROL_FUNCTION), code.low(CONTROL_BITS));
  m.drive(io.keys.valid, allOf(struck, code.any(), control.not().or(takesControl), repeats.not()));
  m.drive(io.keys.data, select(control, controlled, code));
  m.when(passes(io.keys), () => {
    m.next(struck, 0);
    m.next(functionHeld, isFunctionKey);
  });

  const releaseModifiers = (): void => [leftShift, rightShift, control].forEach((held) => m.next(held, 0));
  m.when(bytes.valid, () => {
    m.next(released, scan.eq(SCAN.released));
    m.when(scan.ne(SCAN.released), () => m.next(extended, scan.eq(SCAN.extended)));
    m.next(struck, released.not());
    // With E0, the Shift codes are ones that the keyboard makes up around its cursor keys.
    m.when(scan.eq(SCAN.leftShift).and(extended.not()), () => m.next(leftShift, released.not()));
    m.when(scan.eq(SCAN.rightShift).and(extended.not()), () => m.next(rightShift, released.not()));
    m.when(scan.eq(SCAN.control), () => m.next(control, released.not()));
    m.when(scan.eq(SCAN.selfTestPassed), releaseModifiers);
    m.when(released.or(scan.eq(SCAN.selfTestPassed)), () => m.next(functionHeld, 0));
  });
  // The lost byte may have been F0, so the next key counts as released. After F0, it may have let go of a modifier.
  m.when(error, () => {
    m.next(released, released.not());
    m.next(extended, 0);
    m.when(released, releaseModifiers);
  });
}

/** A PS/2 keyboard as ASCII. It only listens, so both lines are plain inputs. */
export const ps2Keyboard = module(
  'ps2_keyboard',
  'A PS/2 keyboard as ASCII, with Shift and Ctrl. Function keys give the codes of functionKey, and do not repeat.',
  PORTS,
  (m, io) => decode(m, io, m.instance('receiver', ps2Receiver, { clock: io.clock, data: io.data }), false),
);

/** The same on two open-drain pins, which also wakes the keyboards that wait to be spoken to. */
export const ps2KeyboardHost = module(
  'ps2_keyboard_host',
  'A PS/2 keyboard as ASCII, reset at power-up and when it is plugged in. Ctrl works with the function keys too.',
  { ...PORTS, pull_clock: output(bit), pull_data: output(bit) },
  (m, io) => {
    const { clock, data, pull_clock, pull_data } = io;
    const host = m.instance('host', ps2Host, { pull_clock, pull_data });
    const receiver = m.instance('receiver', ps2Receiver, { clock, data, deaf: host.talking, clock_fell: host.fell });
    m.drive(host.greeted, receiver.bytes.valid.or(receiver.error).and(receiver.bytes.data.eq(SCAN.selfTestPassed)));
    decode(m, io, receiver, true);
  },
);
