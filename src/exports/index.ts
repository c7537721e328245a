export * from '../language/hdl/index.js';
export * from '../fpga/design/index.js';
export { InputError } from '../support/errors.js';
