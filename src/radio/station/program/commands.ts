import { WPM } from '../../keyer/speed.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import { OUT } from '../ports.js';
import { Label } from '../../sequencer/assembler.js';
import { any, not } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { BAUD, MESSAGE_COUNT, MODES, type Mode, type StartingValues } from '../live-settings.js';
import { answers } from './answers.js';
import { help as helpText, shiftLimits, type Limits } from './help.js';
import { lineEditor } from './line-editor.js';
import { messages as storedMessages } from './messages.js';
import { parser } from './parser.js';
import { pitchCommands, type PitchCommands } from './pitch.js';
import type { Printing } from './printing.js';
import { SWITCHES, tuning } from './tuning.js';
import type { Waiting } from './waiting.js';

interface Commands {
  /** Prompts for one command and carries it out. */
  readonly prompt: Label;
  /** Brings the circuits to the settings, and prints the status line. */
  readonly retune: Label;
  /** Takes a message's number. */
  readonly sendMessage: Routine;
  changeMode(mode: Mode): void;
  readonly pitch?: PitchCommands;
}

/** The commands. After each, and after an error, the program goes on at `resume`. */
export function commands(p: Program, values: StartingValues, print: Printing, wait: Waiting, resume: Label): Commands {
  const help = helpText(p, values);
  const settings = tuning(p, values, help, print);
  const answer = answers(p, { print, wait, settings, resume });
  const { refuse } = answer;
  const parse = parser(p, answer.misused);
  const messages = storedMessages(p, values.messages, { print, wait, parse, refuse });
  const editor = lineEditor(p, print, wait);
  const pitch = values.hasBand ? pitchCommands(p, { help, settings, answer, parse, print, wait }) : undefined;
  const { value } = parse;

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
  p.set(settings.baud, newBaud);
  p.set(settings.shift, newShift);
  p.goTo(answer.retuneWhenQuiet);

  const setSwitch = (name: (typeof SWITCHES)[number]) => (): Label => {
    p.set(settings[name], parse.choice.result(help.at('on')));
    return name === 'reverse' ? answer.retuneWhenQuiet : answer.retune;
  };
  const bare =
    (act: () => void, next: Label = answer.done) =>
    (): Label => {
      parse.expectEnd();
      act();
      return next;
    };

  /** Each reads the rest of the line, acts, and says where to go on. */
  const actions: Record<string, () => Label> = {
    mode() {
      p.set(settings.mode, parse.choice.result(help.at(MODES[0])));
      return answer.retuneWhenQuiet;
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
        p.set(value, settings.spaceFor(settings.mark, newShift));
        refuse(any(value.lt(TONE_HZ.least), value.ge(TONE_HZ.most + 1)), 'OUT OF THE BAND');
      }
      p.set(newBaud, settings.baud);
      return setSignal;
    },
    wpm() {
      lastNumber(WPM);
      p.write(OUT.wpm, value);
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
    list: bare(messages.list),
    stop: bare(() => p.write(OUT.stop)),
    status: bare(() => {}, answer.status),
  };

  const prompt = new Label();
  p.place(prompt);
  editor.readLine();
  refuse(editor.tooLong.ne(0), 'LINE TOO LONG');
  p.set(parse.cursor, editor.line);
  parse.skipSpaces();
  p.goTo(resume, parse.cursor.byte().eq(0));
  for (const [name, act] of Object.entries(actions)) p.when(isNamed.result(help.at(name)).ne(0), () => p.goTo(act()));
  const isHelp = any(isNamed.result(help.at('help')).ne(0), isNamed.result(p.text('?')).ne(0));
  refuse(not(isHelp), 'NO SUCH COMMAND. TRY HELP');
  print.text(help.text);
  p.goTo(answer.done);

  const changeMode = (mode: Mode): void => {
    p.set(settings.mode, help.at(mode));
    p.goTo(answer.retuneWhenQuiet);
  };
  return { prompt, retune: answer.retune, sendMessage: messages.send, changeMode, pitch };
}
