export * from '../language/hdl/index.js';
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
} from '../fpga/design/index.js';
