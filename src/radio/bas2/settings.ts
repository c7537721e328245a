import { choiceSetting, numberSetting, switchSetting } from 'markspace';
import { FIGURE_SETS } from './baudot.js';

/** The settings of every design that has BAS-2 in it. */
export const bas2Settings = {
  baud: numberSetting({
    default: 45.45,
    min: 10,
    max: 300,
    unit: 'Bd',
    also: ['classic'],
    help: "The speed of the line. classic is the original's bit of 22.4 ms",
  }),
  uos: switchSetting({ default: true, help: 'Unshift on space: a received space or line feed selects letters' }),
  figures: choiceSetting({
    choices: FIGURE_SETS,
    default: 'us',
    help: 'The figures case: American teleprinters, or the international alphabet',
  }),
};
