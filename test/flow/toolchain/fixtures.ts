const pcfOf = (pins) =>
  Object.entries(pins)
    .map(([name, pin]) => `set_io ${name} ${pin}\n`)
    .join('');

/** A counter on the HX1K, whose chip data loads fastest. */
export function counter({ width = 8, lamp = 99, clockMHz = 12 } = {}) {
  const verilog = `module counter (input clk, output lamp);
    reg [${width - 1}:0] count = 0;
    always @(posedge clk) count <= count + 1;
    assign lamp = count[${width - 1}];
  endmodule`;
  return { verilog, top: 'counter', pcf: pcfOf({ clk: 21, lamp }), device: 'hx1k', package: 'tq144', clockMHz };
}

/** One memory of `blocks` block RAMs, and a shift register of `stages` flip-flops. */
export function store({ blocks, stages = 2 }) {
  const verilog = `module store (input clk, input data, output lamp);
    reg [7:0] address = 0;
    reg [${stages - 1}:0] delay = 0;
    reg [${16 * blocks - 1}:0] word;
    (* no_rw_check *) reg [${16 * blocks - 1}:0] words [0:255];
    always @(posedge clk) begin
      address <= address + 1;
      delay <= {delay, data};
      words[address] <= {word, delay[${stages - 1}]};
      word <= words[~address];
    end
    assign lamp = word[${16 * blocks - 1}];
  endmodule`;
  const pcf = pcfOf({ clk: 21, data: 78, lamp: 99 });
  return { verilog, top: 'store', pcf, device: 'hx1k', package: 'tq144', clockMHz: 12 };
}
