const SLICE_FUNCTION = /function \[255:0\] slice_init;.*?endfunction/s;

// Reverses the low four bits of each bit's index, by exchanging index bits 0 and 3, and then 1 and 2.
const QUICK_SLICE_FUNCTION = `function [255:0] slice_init;
  input [3:0] row;
  reg [255:0] bits, moved;
  begin
    bits = INIT[256 * row +: 256];
    moved = (bits ^ (bits >> 7)) & {16{16'h00aa}};
    bits = bits ^ moved ^ (moved << 7);
    moved = (bits ^ (bits >> 2)) & {16{16'h0c0c}};
    slice_init = bits ^ moved ^ (moved << 2);
  end
endfunction`;

/**
 * Yosys's block RAM map orders a RAM's initial bits one at a time, which takes seconds for each RAM.
 * This gives the same map with that step done on whole rows.
 */
export function withQuickBlockRamMap(map: string): string {
  return map.replace(SLICE_FUNCTION, QUICK_SLICE_FUNCTION);
}
