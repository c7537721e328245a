const SPRAM_POWER_OFF = /(reg \[15:0\] mem \[0:16383\];.*?)always @\(negedge POWEROFF\) begin.*?\bend\b/s;

/**
 * Yosys's model of the SPRAM clears it word by word when it is powered off, which Yosys itself takes hours to read.
 * This gives the same models without that: no design of ours powers one off.
 */
export function withReadableSpram(models: string): string {
  return models.replace(SPRAM_POWER_OFF, '(* nomem2reg *) $1');
}
