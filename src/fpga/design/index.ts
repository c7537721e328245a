export type { Board } from '../boards/board.js';
export { configure, type ConfigureOptions } from './configure.js';
export { design, type Configured, type Design, type PinUse, type SettingsOf } from './design.js';
export {
  choiceSetting,
  numberSetting,
  switchSetting,
  textSetting,
  type Setting,
  type Settings,
  type SettingValue,
} from './settings.js';
export type { ValuesOf } from './settings.js';
export { canMakeClock } from '../boards/clock.js';
