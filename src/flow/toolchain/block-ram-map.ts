const SLICE_FUNCTION = /function \[255:0\] slice_init;.*?endfunction/s;

// Reverses the low four bits of each bit's index, by exchanging index bits 0 and 3, and then 1 and 2.
// It only masks and shifts: a memory that does not fill its RAM has x bits, which an exclusive or would spread.
export const QUICK_SLICE_FUNCTION = `function [255:0] slice_init;
  input [3:0] row;
  reg [255:0] bits;
  begin
    bits = INIT[256 * row +: 256];
    bits = (bits & {16{16'haa55}}) | ((bits & {16{16'h00aa}}) << 7) | ((bits >> 7) & {16{16'h00aa}});
    slice_init = (bits & {16{16'hc3c3}}) | ((bits & {16{16'h0c0c}}) << 2) | ((bits >> 2) & {16{16'h0c0c}});
  end
endfunction`;

/**
 * Yosys's block RAM map orders a RAM's initial bits one at a time, which takes seconds for each RAM.
 * This gives the same map with that step done on whole rows.
 */
export function withQuickBlockRamMap(map: string): string {
  return map.replace(SLICE_FUNCTION, QUICK_SLICE_FUNCTION);
}
