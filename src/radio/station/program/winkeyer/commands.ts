// The commands that act at once.
import { FASTEST_FARNSWORTH, WEIGHT } from '../../../keyer/shaping.js';
import { WPM } from '../../../keyer/speed.js';
import { pointerTo } from '../../../sequencer/compact/assembler.js';
import { any, not, type Source, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { MESSAGE_COUNT, MODES, PITCH } from '../../live-settings.js';
import { OUT, SWITCH } from '../../ports.js';
import type { Arithmetic } from '../background/arithmetic.js';
import { TUNE_WATCH_MS } from '../background/keying.js';
import { HOST_FLAGS, type State } from '../background/state.js';
import type { Tuning } from '../background/tuning.js';
import { HOST_BYTES, OFF, ON } from '../record.js';
import type { Editing } from './editing.js';
import { ADMIN, COMMAND, FIXED_ANSWERS, MODE_BIT, PIN_BIT, RTTY_BAUDS, RTTY_BIT, STATUS, VERSION } from './protocol.js';
import type { Session } from './session.js';

const RATIO = { least: 33, most: 66, hundredthsInStep: 6 };
const USUAL_KNOB = { least: 5, steps: 30 };

interface Parts {
  readonly own: Session;
  readonly sums: Arithmetic;
  readonly signal: Tuning;
  readonly editing: Editing;
}

export interface HostCommands {
  /** Takes a command's number. Its arguments are at `place`. */
  readonly obey: Routine;
  readonly place: Variable;
  /** Set when the circuits have to be given the settings again: the switches alone, or the tones too. */
  readonly changed: Variable;
  readonly retuned: Variable;
}

export function hostCommands(state: State, { own, sums, signal, editing }: Parts): HostCommands {
  const { p, settings, timers } = state;
  const { command, place, first, second, changed, retuned } = p.variables(
    'command',
    'place',
    'first',
    'second',
    'changed',
    'retuned',
  );
  const kept = p.buffer(HOST_BYTES);
  const [answers, bauds] = [
    p.bytes([...FIXED_ANSWERS.flat(), 0]),
    p.bytes(RTTY_BAUDS.map((each) => Math.floor(each / 50))),
  ];

  const within = (least: number, most: number): void =>
    p.when(any(first.lt(least), first.ge(most + 1)), () => p.return());
  const copy = (from: number, to: number): void => {
    p.set(settings.copy.from, from);
    p.set(settings.copy.to, to);
    settings.copy(HOST_BYTES);
  };
  const setSpeed = (wpm: Source): void => p.set(settings.wpm, wpm);
  const setRate = p.routine(() => {
    p.set(own.isFast, ARGUMENT);
    p.write(OUT.host_rate);
  });
  const timesTen = p.routine(() => sums.fraction(ARGUMENT, 10, 1));
  const setMode = p.routine(() => {
    p.set(settings.mode, ARGUMENT);
    p.increment(retuned);
  });
  const close = p.routine(() => {
    p.when(own.isOpen.eq(0), () => p.return());
    p.write(OUT.stop);
    copy(kept, pointerTo(settings.mode));
    p.set([own.isOpen, own.generation, own.mode, own.rttyEcho, ...HOST_FLAGS.map((name) => state[name])], 0);
    p.set(signal.hand, signal.builtHand);
    p.increment(retuned);
  });
  const flagIf = (source: Variable, mask: number, target: Variable, bit: number, isSet: boolean = true): void =>
    p.when(isSet ? source.has(mask) : not(source.has(mask)), () => p.set(target, target.add(bit)));

  const admin: Partial<Record<keyof typeof ADMIN, () => void>> = {
    open() {
      close();
      copy(pointerTo(settings.mode), kept);
      p.set(own.knob, settings.wpm);
      p.set(own.knobLeast, USUAL_KNOB.least);
      p.set(own.knobSteps, USUAL_KNOB.steps);
      p.set([own.isOpen, own.lastStatus], STATUS.idle);
      setMode(MODES.indexOf('cw'));
      own.reply(VERSION);
    },
    echo: () => own.reply(first),
    firstMode: () => p.set(own.generation, 0),
    thirdMode: () => p.set(own.generation, 2),
    message() {
      within(1, MESSAGE_COUNT);
      p.set(state.asked, first);
    },
    slow: () => setRate(0),
    fast: () => setRate(1),
    rtty() {
      p.when(own.isOpen.eq(0), () => p.return());
      p.set([state.held, state.rtty_switches, state.no_diddle, own.rttyEcho], 0);
      p.when(not(first.has(RTTY_BIT.on)), () => p.return(setMode.result(MODES.indexOf('cw'))));
      p.set(own.rttyEcho, first.and(RTTY_BIT.echo));
      flagIf(first, RTTY_BIT.diddle, state.no_diddle, 1, false);
      flagIf(first, RTTY_BIT.reverse, state.rtty_switches, SWITCH.reverse_fsk);
      flagIf(second, RTTY_BIT.shortStop, state.rtty_switches, SWITCH.long_stop, false);
      p.set(first, first.and(RTTY_BIT.baud).add(bauds));
      p.set(settings.baud, sums.fraction(first.byte(), 50, 1));
      p.when(first.eq(bauds), () => p.set(settings.baud, RTTY_BAUDS[0]));
      setMode(MODES.indexOf('rtty'));
    },
  };

  const plain: Partial<Record<keyof typeof COMMAND, () => void>> = {
    sidetone() {
      p.set(second, 62_500);
      p.when(own.generation.ne(2), () => {
        p.set(second, 4000);
        p.set(first, first.and(0x0f));
      });
      p.when(first.eq(0), () => p.return());
      p.set(first, sums.fraction(second, 1, first));
      within(PITCH.least, PITCH.most);
      p.set([state.sidetone, retuned], first);
    },
    speed() {
      p.when(
        first.eq(0),
        () => p.set(first, own.knob),
        () => within(WPM.least, FASTEST_FARNSWORTH),
      );
      setSpeed(first);
    },
    weight() {
      within(WEIGHT.least, WEIGHT.most);
      p.set(settings.weight, first);
    },
    pttTimes() {
      p.set(settings.cw_lead, timesTen.result(first));
      p.set(settings.cw_tail, timesTen.result(second));
    },
    knobRange() {
      p.set(own.knobLeast, first);
      p.set(own.knobSteps, second);
    },
    pause: () => p.set(own.paused, first),
    askKnob: own.tellKnob,
    backspace: () => p.when(state.outgoing.holdsAny, () => state.outgoing.dropNewest()),
    pins() {
      p.set(settings.cw_ptt, OFF);
      p.when(first.has(PIN_BIT.ptt), () => p.set(settings.cw_ptt, ON));
      p.set(state.pin_switches, 0);
      flagIf(first, PIN_BIT.sidetone, state.pin_switches, SWITCH.no_sidetone, false);
      flagIf(first, PIN_BIT.keys, state.pin_switches, SWITCH.no_key, false);
    },
    clear: () => p.write(OUT.stop),
    tune() {
      p.set(state.tuning, first.and(1));
      p.set(timers.tune, TUNE_WATCH_MS);
    },
    highSpeed: () => p.when(first.ne(0), () => setSpeed(own.highSpeed.result())),
    farnsworth() {
      within(0, FASTEST_FARNSWORTH);
      p.set(settings.farnsworth, first);
    },
    mode() {
      p.set(own.mode, first);
      p.set(state.short_word_gap, ARGUMENT.and(MODE_BIT.contest));
      // The WinKeyer has B before A.
      p.set(
        settings.iambic,
        first
          .and(MODE_BIT.firstPaddleBit + MODE_BIT.secondPaddleBit)
          .halved()
          .halved()
          .halved()
          .halved(),
      );
      p.when(settings.iambic.lt(2), () => p.set(settings.iambic, settings.iambic.add(1).and(1)));
      p.set(signal.hand, 0);
      flagIf(first, MODE_BIT.swap, signal.hand, SWITCH.swap);
      flagIf(first, MODE_BIT.autoSpace, signal.hand, SWITCH.auto_space);
    },
    compensation: () => p.set(state.compensation, first),
    softPaddle: () => p.set(state.soft_paddle, first.and(3)),
    askStatus: () => p.set(own.lastStatus, 0),
    pointer: () => editing.point(first, second),
    ratio() {
      within(RATIO.least, RATIO.most);
      p.set(settings.dash_ratio, sums.fraction(first, RATIO.hundredthsInStep, 1));
    },
  };

  const obey = p.routine(() => {
    p.set(command, ARGUMENT);
    p.set(first, place.byte());
    p.set([second, changed], place.add(1));
    p.set(second, second.byte());
    const numbers: Record<string, number> = { ...COMMAND, ...ADMIN };
    const acts = Object.entries({ ...plain, ...admin }).sort(([a], [b]) => numbers[a] - numbers[b]);
    for (const [name, act] of acts) {
      p.when(command.eq(numbers[name]), () => {
        act();
        p.return();
      });
    }
    p.when(any(command.eq(ADMIN.reset), command.eq(ADMIN.close)), () => {
      close();
      setRate(0);
    });
    p.when(command.eq(ADMIN.secondMode), () => p.set(own.generation, 1));
    p.set(first, answers);
    p.while(first.byte().ne(0), () => {
      p.set(second, ARGUMENT);
      p.increment(first);
      p.when(second.eq(command), () => own.reply(first.byte()));
      p.increment(first);
    });
  });
  return { obey, place, changed, retuned };
}
