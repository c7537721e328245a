// Synthesis for a design that would not fit otherwise. A comparison on the carry chain takes two cells for each bit,
// and one in plain logic at most one. A clock enable that only one flip-flop uses takes a cell of its own too.

const COMPARISON_MAP = `(* techmap_celltype = "$lt $le $gt $ge" *)
module comparison_in_logic (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1, _TECHMAP_CELLTYPE_ = "";
  input [A_WIDTH - 1:0] A;
  input [B_WIDTH - 1:0] B;
  output [Y_WIDTH - 1:0] Y;
  localparam WIDTH = A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH;
  localparam IS_LESS = _TECHMAP_CELLTYPE_ == "$lt" || _TECHMAP_CELLTYPE_ == "$le";
  wire _TECHMAP_FAIL_ = A_SIGNED || B_SIGNED || WIDTH > 16 || A_WIDTH == 0 || B_WIDTH == 0;
  wire [WIDTH - 1:0] a = A, b = B;
  wire [WIDTH:0] holds;
  assign holds[0] = _TECHMAP_CELLTYPE_ == "$le" || _TECHMAP_CELLTYPE_ == "$ge";
  genvar place;
  for (place = 0; place < WIDTH; place = place + 1)
    assign holds[place + 1] = a[place] ^ b[place] ? (IS_LESS ? b[place] : a[place]) : holds[place];
  assign Y = holds[WIDTH];
endmodule
`;

/** It gives fewer cells than ABC9, which maps for speed. */
export const TIGHT_MAPPER = '-noabc9 -abc2';
export const TIGHT_FILES = { 'comparison.v': COMPARISON_MAP };

/** `synth` is the usual command. The last line takes further options for it. */
export function tightSteps(synth: string): string {
  const comparisons = ['opt_expr', 'opt_clean', 'wreduce', 'techmap -map comparison.v'];
  return [`${synth} -run :coarse`, ...comparisons, `${synth} -dffe_min_ce_use 2 -run coarse:`].join('\n');
}
