// Which two pins share a tile, from IceStorm's chip database. The two have one input clock and one output clock.

interface Tiles {
  /** These can be an LVDS input, whose non-inverting pin is the first. */
  readonly pairs: string;
  readonly others?: string;
}

/** By die and package. */
const TILES: Readonly<Record<string, Tiles>> = {
  '5k sg48': { pairs: '12/21 13/20 14/17 15/16 23/25 26/27 4/3 32/31 37/34 43/36 42/38 47/44 48/45' },
  '5k uwg30': { pairs: 'A2/A1 A4/B3 B1/F2 D1/C1 C3/F4 D3/E3 D5/F5 F1/E1' },
  '1k tq144': {
    pairs: '2/1 10/9 12/11 20/19 22/21 24/23 26/25 29/28 4/3 32/31 34/33 8/7',
    others:
      '101/102 104/105 106/107 113/112 115/114 117/116 119/118 121/120 128/122 135/134 137/136 139/138 142/141 ' +
      '144/143 37/38 39/41 42/43 44/45 47/48 52/49 50/56 58/60 61/62 63/64 67/68 70/71 73/74 75/76 79/80 81/87 ' +
      '88/90 91/93 94/95 96/97 98/99',
  },
  '1k vq100': {
    pairs: '2/1 10/9 13/12 16/15 19/18 21/20 25/24 4/3 8/7',
    others:
      '26/27 28/29 36/33 34/37 41/42 45/46 48/49 52/53 54/56 57/59 60/62 64/65 68/69 71/72 73/74 79/78 82/81 ' +
      '85/83 87/86 91/90 94/93 96/95',
  },
  '1k cb132': {
    pairs: 'C1/B1 D3/C3 E1/D1 E4/D4 F3/F4 G3/G1 H4/G4 H1/H3 J3/J1 K3/K4 L1/M1',
    others:
      'C4/A1 A10/D11 A12/C12 D5/A2 A4/A5 C7/A6 A7/D8 B14/D12 C10/C11 C14/E11 C5/D6 C6/D7 C8/D9 C9/D10 E12/D14 ' +
      'E14/F11 G11/F12 H11/F14 G14/G12 J11/H12 K14/J12 K12/K11 L12/N14 M3/L4 M4/L5 P4/L6 L7/M8 L8/M9 L9/P10 ' +
      'M11/P11 M12/P14 P5/M6 M7/P7 P12/P13 P2/P3 P8/P9',
  },
  '1k cm36': { pairs: 'A1/B1 C1/C2 E1/D1', others: 'C3/A2 B5/B6 E5/D5 E2/F2 E3/F3 E4/F5' },
  '1k qn84': {
    pairs: 'B8/A10 A2/B1 A3/B2 A4/B3 A5/B4 A8/B5 B7/A9',
    others:
      'A16/A14 B14/A19 B15/A20 B17/A22 A23/B18 A26/B20 B21/A27 B23/A31 B24/A32 A34/B26 A35/B27 A39/B29 A40/B30 ' +
      'A41/B31 A44/B32 A46/B34 A47/B35 B10/B11',
  },
  '8k tq144': {
    pairs: '2/1 10/9 12/11 16/15 18/17 20/19 22/21 24/23 26/25 29/28 4/3 32/31 34/33 8/7',
    others:
      '105/106 112/110 114/113 116/115 120/119 124/122 135/134 137/136 139/138 143/142 37/38 44/45 48/49 56/60 ' +
      '63/64 67/68 70/71 73/74 75/76 79/80 81/82 83/84 88/90 91/93 97/98',
  },
  '8k bg121': {
    pairs: 'B2/B1 C1/C2 C3/C4 D1/E1 D3/D2 E3/E2 F2/F1 F3/F4 G2/G1 H3/G3 H2/H1 K1/J1 J2/K2',
    others: 'A3/A2 A5/A6 C7/A8 C8/A9 D9/E11 H11/G10 J10/G8 K11/H10 J7/H7 L8/H9 L1/J3 J5/K5 K9/J9 L10/K10 L4/K4',
  },
  '8k cb132': {
    pairs: 'C1/B1 D3/C3 E1/D1 E4/D4 F3/F4 G1/G3 G4/H4 H3/H1 J1/J3 K4/K3 M1/L1 P1/N1',
    others: 'A11/D11 A2/A3 D6/C6 E12/E14 J11/H12 K14/J12 K12/K11 L12/N14 L4/P4 L6/M7 L9/P10 M11/P11 M12/P14 P12/P13',
  },
  '8k ct256': {
    pairs:
      'B1/F5 B2/E4 C2/C1 D1/G5 D2/F4 E2/H5 E3/G4 F1/H6 F2/H3 F3/G3 G1/J5 G2/H4 H1/J3 H2/J4 J1/J2 K3/K1 M1/K4 ' +
      'M2/K5 L1/L4 L3/L6 N3/L5 N2/L7 M3/M6 M4/P1 M5/P2 N4/R1',
    others:
      'C5/A1 A11/A10 A15/A16 D5/A2 A5/D6 A6/D7 B10/B12 C10/B11 E10/B13 B14/D13 B15/C14 B16/E13 B3/C4 E6/B5 ' +
      'C6/B6 B7/C7 B9/F7 D11/C11 E11/C12 C16/F13 C3/D3 C8/F9 C9/D10 D15/F11 D16/G12 E5/D4 D9/E9 E16/G13 F14/F12 ' +
      'F15/G14 F16/G11 G15/G10 G16/H12 H13/H11 H16/H14 M16/J10 J13/J16 K16/J14 K14/J15 K11/P13 L14/K12 L16/K13 ' +
      'K9/P9 R10/L10 N12/L11 M14/L12 N16/L13 L9/T7 T14/M11 T16/M12 P16/M13 M8/T5 M9/R9 P10/N10 N5/T2 N6/T1 ' +
      'N7/P6 N9/T9 P12/P11 P14/P15 P4/R2 P5/R3 T8/P7 P8/T6 R11/R12 R14/R15 R5/T3 T10/T11',
  },
  '8k cm81': {
    pairs: 'C1/B1 B2/C2 C3/D2 E1/D1 D3/E2 E4/E3 F3/F1 G1/G3 H2/G2',
    others: 'D6/A9 D9/B9 D7/E7 G7/F7 F8/G8 G5/H5 G6/H7 H9/G9 H1/J1 J2/J3 J8/J9',
  },
};

type Part = { readonly device: string; readonly package: string };

function tilesOf({ device, package: name }: Part, kind: keyof Tiles): string[][] {
  const die = device.startsWith('up') ? '5k' : device.endsWith('1k') ? '1k' : '8k';
  return (TILES[`${die} ${name}`][kind]?.split(' ') ?? []).map((tile) => tile.split('/'));
}

/** From the non-inverting pin of each LVDS pair to the inverting one. */
export function lvdsPairsOf(part: Part): Map<string, string> {
  return new Map(tilesOf(part, 'pairs') as [string, string][]);
}

/** The other pin of a pin's tile, if the package has one. */
export function neighbourOf(part: Part, pin: string): string | undefined {
  const tile = [...tilesOf(part, 'pairs'), ...tilesOf(part, 'others')].find((pins) => pins.includes(pin));
  return tile?.find((other) => other !== pin);
}
