// Where the settings come from at power-up, and the commands that change that.
import { Label } from '../../sequencer/assembler.js';
import type { Variable } from '../../sequencer/expression.js';
import type { Answers } from './answers.js';
import type { Background } from './background/serving.js';
import type { Printing } from './printing.js';
import { FOUND, storage } from './storage.js';
import type { Waiting } from './waiting.js';

const NOTICES = {
  blank: 'NOTHING',
  foreign: 'OTHER DATA',
  damaged: 'DAMAGED DATA',
  newer: 'NEWER FORMAT',
} as const;

export interface StartUp {
  /** Takes the built settings, and then the saved ones. */
  begin(): void;
  /** Says which of them are in use. */
  tell(): void;
  /** Not zero if the terminal should be told too. */
  readonly isNews: Variable;
  readonly save?: Label;
  readonly defaults: Label;
}

export function startUp(core: Background, print: Printing, wait: Waiting, answer: Answers): StartUp {
  const { p, settings, values } = core;
  const flash = values.hasFlash ? storage(core) : undefined;
  const { found, isNews, built } = p.variables('found', 'isNews', 'built');
  const failure = 'THE FLASH DID NOT TAKE IT';

  const defaults = new Label();
  p.place(defaults);
  wait.untilQuiet();
  if (flash) answer.refuse(flash.erase.result().ne(0), failure);
  settings.takeBuilt();
  p.goTo(answer.retune);
  if (!flash) return { begin: settings.takeBuilt, tell: () => {}, isNews, defaults };

  const save = new Label();
  p.place(save);
  wait.untilQuiet();
  answer.refuse(flash.save.result().ne(0), failure);
  print.say('SAVED');
  p.goTo(answer.done);

  const tell = p.routine(() => {
    p.when(found.eq(FOUND.whole), () => {
      print.say('SAVED SETTINGS');
      p.when(isNews.ne(0), () => print.say(", NOT THIS BUILD'S. SEE DEFAULTS"));
      p.return();
    });
    print.say('BUILT SETTINGS: ');
    for (const [name, notice] of Object.entries(NOTICES)) {
      p.when(found.eq(FOUND[name as keyof typeof NOTICES]), () => print.say(notice));
    }
    print.say(' IN FLASH');
  });
  const begin = (): void => {
    settings.takeBuilt();
    p.set(built, settings.build);
    p.set([found, isNews], flash.load.result());
    p.when(found.eq(FOUND.whole), () => p.set(isNews, settings.build.sub(built)));
    p.set(settings.build, built);
    // The simpler receiver's mark tone is fixed when it is built.
    if (!values.hasBand) p.set(settings.mark, Math.round(values.markHz));
  };
  return { begin, tell, isNews, save, defaults };
}
