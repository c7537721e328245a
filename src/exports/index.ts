export * from '../hdl/index.js';
export {
  choiceSetting,
  configure,
  design,
  numberSetting,
  switchSetting,
  textSetting,
  type Board,
  type Configured,
  type Design,
  type Setting,
} from '../designs/support/index.js';
