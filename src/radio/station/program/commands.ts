import { WPM } from '../../keyer/speed.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import { OUT } from '../ports.js';
import { Label } from '../../sequencer/assembler.js';
import { any, not } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { BAUD, MESSAGE_COUNT, MODES } from '../live-settings.js';
import { answers } from './answers.js';
import { TUNE_WATCH_MS } from './background/keying.js';
import type { Background } from './background/serving.js';
import { SWITCHES } from './background/tuning.js';
import type { Composing } from './composing.js';
import { contestCommands, type ContestCommands } from './contest.js';
import { help as helpText, shiftLimits, type Limits } from './help.js';
import { lineEditor } from './line-editor.js';
import { listedSettings } from './listed-settings.js';
import { messages as storedMessages } from './messages.js';
import { parser } from './parser.js';
import { pitchCommands, type PitchCommands } from './pitch.js';
import type { Printing } from './printing.js';
import { startUp as startingUp, type StartUp } from './start-up.js';
import { status } from './status.js';
import type { TypeAhead } from './type-ahead.js';
import type { Waiting } from './waiting.js';

export interface Commands {
  /** Prompts for one command and carries it out. */
  readonly prompt: Label;
  /** Brings the circuits to the settings, and prints the status line. */
  readonly retune: Label;
  /** Takes a message's number. */
  readonly sendMessage: Routine;
  /** Takes a mode's number. */
  readonly changeMode: Label;
  readonly toggleTune: Label;
  readonly contest: ContestCommands;
  readonly pitch?: PitchCommands;
  readonly startUp: StartUp;
}

interface Parts {
  readonly print: Printing;
  readonly wait: Waiting;
  readonly compose: Composing;
  readonly draft: TypeAhead;
  /** After each command, and after an error, the program goes on here. */
  readonly resume: Label;
}

export function commands(core: Background, given: Parts): Commands {
  const { p, values, settings, signal } = core;
  const { print, wait, draft, resume } = given;
  const help = helpText(p, values);
  const show = status(core, help, print);
  const answer = answers(core, { ...given, show });
  const { refuse } = answer;
  const parse = parser(p, answer.misused);
  const parts = { ...given, help, show, answer, parse, refuse };
  const messages = storedMessages(core, parts);
  const editor = lineEditor(p, print, wait);
  const pitch = values.hasBand ? pitchCommands(core, parts) : undefined;
  const contest = contestCommands(core, parts);
  const tryListed = listedSettings(core, parts);
  const startUp = startingUp(core, print, wait, answer);
  const { value } = parse;

  const [changeMode, toggleTune, tune] = [new Label(), new Label(), new Label()];
  p.place(changeMode);
  p.set(value, ARGUMENT);
  wait.untilQuiet();
  p.set(settings.mode, value);
  p.goTo(answer.retune);

  p.place(toggleTune);
  p.goTo(resume, wait.wasTuning.ne(0));
  p.place(tune);
  refuse(not(core.inMode('cw')), 'TUNE IN MODE CW');
  wait.untilQuiet();
  p.when(core.stopped.eq(0), () => p.set([core.tuning, core.timers.tune], TUNE_WATCH_MS));
  p.goTo(resume);

  const within = ({ least, most }: Limits, scale: number = 1): void =>
    p.goTo(answer.misused, any(value.lt(least * scale), value.ge(most * scale + 1)));
  const lastNumber = (limits: Limits): void => {
    parse.number();
    parse.expectEnd();
    within(limits);
  };
  const messageNumber = p.routine(() => {
    parse.number();
    within({ least: 1, most: MESSAGE_COUNT });
  });
  const isNamed = p.routine(() => {
    p.set(answer.usage, ARGUMENT);
    return parse.accept.result();
  });

  const [newBaud, newShift, setSignal] = [p.variable(), p.variable(), new Label()];
  p.place(setSignal);
  p.when(newShift.lt(BAUD.most), () => {
    p.set(value, newShift);
    parse.timesTen();
    parse.timesTen();
    refuse(value.lt(newBaud), 'SHIFT MUST BE AT LEAST BAUD');
  });
  wait.untilQuiet();
  p.set(settings.baud, newBaud);
  p.set(settings.shift, newShift);
  p.goTo(answer.retune);

  const setSwitch = (name: (typeof SWITCHES)[number]) => (): Label => {
    parse.choice(help.at('on'));
    if (name === 'reverse') wait.untilQuiet();
    p.set(settings[name], value);
    return answer.retune;
  };
  const bare =
    (act: () => void, next: Label = answer.done) =>
    (): Label => {
      parse.expectEnd();
      act();
      return next;
    };

  const going = (next: Label): (() => Label) => bare(() => {}, next);

  /** Each reads the rest of the line, acts, and says where to go on. */
  const actions: Record<string, () => Label> = {
    mode() {
      parse.choice(help.at(MODES[0]));
      return changeMode;
    },
    baud() {
      parse.hundredths();
      parse.expectEnd();
      within(BAUD, 100);
      p.set(newBaud, value);
      p.set(newShift, settings.shift);
      return setSignal;
    },
    shift() {
      lastNumber(shiftLimits(values));
      p.set(newShift, value);
      if (pitch) {
        p.set(value, signal.spaceFor(settings.mark, newShift));
        refuse(any(value.lt(TONE_HZ.least), value.ge(TONE_HZ.most + 1)), 'OUT OF THE BAND');
      }
      p.set(newBaud, settings.baud);
      return setSignal;
    },
    wpm() {
      lastNumber(WPM);
      p.set(settings.wpm, value);
      core.turned?.();
      return answer.status;
    },
    ...Object.fromEntries(SWITCHES.map((name) => [name, setSwitch(name)])),
    ...pitch?.actions,
    store() {
      messageNumber();
      messages.store(value);
      return answer.done;
    },
    send() {
      messageNumber();
      parse.expectEnd();
      messages.send(value);
      return resume;
    },
    repeat() {
      messageNumber();
      parse.expectEnd();
      messages.send(value);
      p.set(core.repeating, value);
      return resume;
    },
    call: () => contest.call,
    grab: going(contest.grab),
    next: going(contest.next),
    tx: bare(draft.transmit, resume),
    rx: bare(draft.receive, resume),
    tune: going(tune),
    ...(startUp.save && { save: going(startUp.save) }),
    defaults: going(startUp.defaults),
    list: bare(messages.list),
    stop: bare(() => p.write(OUT.stop)),
    status: going(answer.status),
  };

  const prompt = new Label();
  p.place(prompt);
  if (values.hasFlash && !values.hasHost) {
    p.when(startUp.isNews.ne(0), () => {
      print.freshLine();
      startUp.tell();
      p.set(startUp.isNews, 0);
    });
  }
  editor.readLine();
  refuse(editor.tooLong.ne(0), 'LINE TOO LONG');
  p.set(parse.cursor, editor.line);
  parse.skipSpaces();
  p.goTo(resume, parse.cursor.byte().eq(0));
  for (const [name, act] of Object.entries(actions)) p.when(isNamed.result(help.at(name)).ne(0), () => p.goTo(act()));
  tryListed();
  const isHelp = any(isNamed.result(help.at('help')).ne(0), isNamed.result(p.text('?')).ne(0));
  refuse(not(isHelp), 'NO SUCH COMMAND. TRY HELP');
  print.text(help.text);
  p.goTo(answer.done);

  return { prompt, retune: answer.retune, sendMessage: messages.send, changeMode, toggleTune, contest, pitch, startUp };
}
