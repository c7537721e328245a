/** The iCE40 parts, with the room that nextpnr gives each. `timing` is Yosys's name for the family's delays. */
export const DEVICES = {
  lp1k: { chipData: 'chipdb-1k.bin', timing: 'lp', cells: 1280, ram: 16 },
  hx1k: { chipData: 'chipdb-1k.bin', timing: 'hx', cells: 1280, ram: 16 },
  lp4k: { chipData: 'chipdb-8k.bin', timing: 'lp', cells: 7680, ram: 32 },
  hx4k: { chipData: 'chipdb-8k.bin', timing: 'hx', cells: 7680, ram: 32 },
  lp8k: { chipData: 'chipdb-8k.bin', timing: 'lp', cells: 7680, ram: 32 },
  hx8k: { chipData: 'chipdb-8k.bin', timing: 'hx', cells: 7680, ram: 32 },
  up3k: { chipData: 'chipdb-5k.bin', timing: 'u', cells: 5280, ram: 30 },
  up5k: { chipData: 'chipdb-5k.bin', timing: 'u', cells: 5280, ram: 30 },
} as const;

export type Device = keyof typeof DEVICES;
