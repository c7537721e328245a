import type { Source } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { MODES } from '../live-settings.js';
import type { Background } from './background/serving.js';
import { SWITCHES } from './background/tuning.js';
import type { Help } from './help.js';
import type { Printing } from './printing.js';

export interface Status {
  /** Takes the address of a name, and prints `NAME=`. */
  readonly label: Routine;
  /** Prints one word of the list `A/B/C` at `list`. */
  choice(list: Source, place: Source): void;
  print(): void;
}

export function status({ p, settings }: Background, help: Help, print: Printing): Status {
  const { word, left } = p.variables('word', 'left');
  const label = p.routine(() => {
    print.word();
    print.character('=');
  });
  const chosen = p.routine(() => {
    p.set(left, ARGUMENT);
    p.while(left.ne(0), () => {
      p.increment(word);
      p.when(word.byte().eq('/'), () => {
        p.increment(word);
        p.decrement(left);
      });
    });
    print.word(word);
  });
  const choice = (list: Source, place: Source): void => {
    p.set(word, list);
    chosen(place);
  };
  const field = p.routine(() => {
    p.set(word, ARGUMENT);
    print.character(' ');
    label(word);
    p.set(word, help.at('on'));
  });
  const printStatus = (): void => {
    print.freshLine();
    choice(help.at(MODES[0]), settings.mode);
    field(help.at('baud'));
    print.hundredths(settings.baud);
    field(help.at('shift'));
    print.number(settings.shift);
    field(help.at('wpm'));
    print.number(settings.wpm);
    for (const name of SWITCHES) {
      field(help.at(name));
      chosen(settings[name]);
    }
  };
  return { label, choice, print: printStatus };
}
