export { importVerilog, type ImportOptions } from '../flow/foreign/node/import-verilog.js';
export { portsText } from '../flow/foreign/ports.js';
