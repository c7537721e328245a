import { choiceSetting, numberSetting, switchSetting, textSetting, type Setting, type ValuesOf } from 'markspace';
import { USUAL_TAIL_SECONDS, type HellOptions } from './hell.js';
import { RASTERS } from './raster.js';
import { hasGlyph } from './text-filter.js';
import { dotSeconds, keyingOf, morseProblem } from '../keyer/morse.js';
import { foldText } from '../shared/fold-text.js';

export const MESSAGES = ['message1', 'message2', 'message3', 'message4'] as const;

const message = (name: (typeof MESSAGES)[number]): Setting<string> =>
  textSetting({ default: '', maxLength: 250, help: `A stored text, sent by a button on ${name}_n.` });

export const hellSettings = {
  raster: choiceSetting({
    choices: ['feld', 'classic'],
    default: 'feld',
    help: "The Feldschreiber's 14 cells to a column, or the TTL sender's 9.",
  }),
  extra_column: switchSetting({ default: false, help: 'With raster=classic, a seventh column between characters.' }),
  tone: numberSetting({ default: 900, min: 300, max: 3200, unit: 'Hz', help: 'The pitch on audio_out.' }),
  key_active: choiceSetting({ choices: ['high', 'low'], default: 'high', help: 'The level of key_out for black.' }),
  ptt_tail: numberSetting({
    default: USUAL_TAIL_SECONDS * 1000,
    min: 0,
    max: 10_000,
    unit: 'ms',
    help: 'How long PTT stays on after the last character.',
  }),
  echo: switchSetting({ default: true, help: 'Return each character to the serial port as it goes out.' }),
  keyboard: choiceSetting({
    choices: ['none', 'parallel', 'classic'],
    default: 'none',
    help: 'A parallel ASCII keyboard: with type-ahead, or with none as in the TTL sender.',
  }),
  message1: message('message1'),
  message2: message('message2'),
  message3: message('message3'),
  message4: message('message4'),
  callsign: textSetting({ default: '', maxLength: 20, help: 'Sent in Morse between characters. Empty sends none.' }),
  id_interval: numberSetting({ default: 540, min: 1, max: 3600, unit: 's', help: 'From one call sign to the next.' }),
  id_wpm: numberSetting({ default: 20, min: 5, max: 40, unit: 'WPM', help: 'The speed of the call sign.' }),
};

export type HellSettings = ValuesOf<typeof hellSettings>;

/** A message as it is stored: plain ASCII on one line. */
export function storedForm(text: string): string {
  return foldText(text).replace(/\r\n?|[\n\t]/g, ' ');
}

export function hellProblem(settings: HellSettings): string | undefined {
  for (const name of MESSAGES) {
    const stray = [...storedForm(settings[name])].find((character) => !hasGlyph(character));
    if (stray)
      return `${name} has ${JSON.stringify(stray)}, which has no Hell glyph. Use letters, digits and the ASCII signs from ! to _.`;
  }
  return morseProblem('callsign', settings.callsign);
}

type SenderSettings = Pick<HellSettings, 'raster' | 'ptt_tail' | 'callsign' | 'id_wpm' | 'id_interval'>;

export function senderOptions(settings: SenderSettings): HellOptions {
  const keying = keyingOf(settings.callsign);
  const identification = { keying, dotSeconds: dotSeconds(settings.id_wpm), intervalSeconds: settings.id_interval };
  return {
    raster: RASTERS[settings.raster],
    tailSeconds: settings.ptt_tail / 1000,
    identification: keying.length > 0 ? identification : undefined,
  };
}
