// A cyclic redundancy check of any width, a byte at a time, lowest bit first.
module crc #(
    parameter WIDTH = 16,
    parameter [WIDTH-1:0] POLYNOMIAL = 16'ha001
) (
    input clk,
    input rst_n,
    input valid,
    input [7:0] data,
    output [WIDTH-1:0] check
);
  reg [WIDTH-1:0] remainder;
  wire [WIDTH-1:0] stages[0:8];
  assign stages[0] = remainder;

  genvar place;
  generate
    for (place = 0; place < 8; place = place + 1) begin : divide
      assign stages[place+1] = (stages[place] >> 1) ^ (stages[place][0] ^ data[place] ? POLYNOMIAL : 0);
    end
  endgenerate

  always @(posedge clk or negedge rst_n)
    if (!rst_n) remainder <= {WIDTH{1'b1}};
    else if (valid) remainder <= stages[8];

  assign check = ~remainder;
endmodule
