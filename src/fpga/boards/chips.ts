import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';

export type Device = 'lp1k' | 'hx1k' | 'lp4k' | 'hx4k' | 'lp8k' | 'hx8k' | 'up3k' | 'up5k';

/** One iCE40 die in one package. */
export interface Chip {
  readonly pins: ReadonlySet<string>;
  /** The pin whose input path the PLL takes over. Absent where the package has no PLL. */
  readonly pllPad?: string;
  /** The LED driver's channels 0 to 2. These pins only sink current. */
  readonly rgbPins: readonly string[];
}

interface Packaging extends Partial<Omit<Chip, 'pins'>> {
  readonly devices: readonly Device[];
  readonly package: string;
  /** The input/output pins, from IceStorm's chip database. `A1-3` stands for A1, A2 and A3. */
  readonly pins: string;
}

export const PACKAGINGS: readonly Packaging[] = [
  {
    devices: ['up5k', 'up3k'],
    package: 'sg48',
    pllPad: '35',
    rgbPins: ['39', '40', '41'],
    pins: '2-4 6 9-21 23 25-28 31-32 34-48',
  },
  {
    devices: ['up5k', 'up3k'],
    package: 'uwg30',
    pllPad: 'B3',
    rgbPins: ['A5', 'B5', 'C5'],
    pins: 'A1-2 A4-5 B1 B3 B5 C1 C3 C5 D1 D3 D5 E1 E3-5 F1-2 F4-5',
  },
  {
    devices: ['hx1k'],
    package: 'tq144',
    pllPad: '49',
    pins:
      '1-4 7-12 19-26 28-29 31-34 37-39 41-45 47-50 52 56 58 60-64 67-68 70-71 73-76 78-81 87-88 90-91 93-99 ' +
      '101-102 104-107 112-122 128-129 134-139 141-144',
  },
  {
    devices: ['hx1k'],
    package: 'vq100',
    pins:
      '1-4 7-10 12-13 15-16 18-21 24-30 33-34 36-37 40-42 45-46 48-49 51-54 56-57 59-60 62-66 68-69 71-74 78-83 ' +
      '85-87 89-91 93-97 99-100',
  },
  {
    devices: ['hx1k'],
    package: 'cb132',
    pllPad: 'P7',
    pins:
      'A1-2 A4-7 A10 A12 B1 B14 C1 C3-12 C14 D1 D3-12 D14 E1 E4 E11-12 E14 F3-4 F11-12 F14 G1 G3-4 G11-12 G14 ' +
      'H1 H3-4 H11-12 J1 J3 J11-12 K3-4 K11-12 K14 L1 L4-9 L12 L14 M1 M3-4 M6-9 M11-12 N14 P2-5 P7-14',
  },
  { devices: ['lp1k'], package: 'cm36', pins: 'A1-3 B1 B3-6 C1-3 C5-6 D1 D5-6 E1-6 F2-3 F5' },
  {
    devices: ['lp1k'],
    package: 'qn84',
    pllPad: 'A14',
    pins: 'A1-5 A8-14 A16 A19-20 A22-23 A25-27 A29 A31-35 A38-41 A43-48 B1-5 B7-15 B17-24 B26-27 B29-32 B34-36',
  },
  {
    devices: ['hx4k'],
    package: 'tq144',
    pllPad: '49',
    pins:
      '1-4 7-12 15-26 28-29 31-34 37-39 41-45 47-49 52 55-56 60-64 67-68 70-71 73-76 78-85 87-88 90-91 93-99 ' +
      '101-102 104-107 110 112-122 124-125 128-130 134-139 141-144',
  },
  {
    devices: ['hx4k', 'hx8k'],
    package: 'bg121',
    pllPad: 'L5',
    pins:
      'A1-11 B1-9 B11 C1-4 C7-9 C11 D1-3 D5 D7 D9-11 E1-3 E8-11 F1-4 F9-11 G1-3 G8-11 H1-3 H7 H9-11 J1-5 J7-11 ' +
      'K1-7 K9-11 L1-5 L7-8 L10',
  },
  {
    devices: ['hx4k', 'hx8k'],
    package: 'cb132',
    pllPad: 'P7',
    pins:
      'A1-7 A10-12 B1 B14 C1 C3-7 C9-12 C14 D1 D3-7 D9-12 D14 E1 E4 E11-12 E14 F3-4 F11-12 F14 G1 G3-4 G11-12 ' +
      'G14 H1 H3-4 H11-12 J1 J3 J11-12 K3-4 K11-12 K14 L1 L4-6 L8-9 L12 L14 M1 M3-4 M6-7 M9 M11-12 N1 N14 P1-5 ' +
      'P7-14',
  },
  {
    devices: ['hx8k'],
    package: 'ct256',
    pllPad: 'R9',
    pins:
      'A1-2 A5-7 A9-11 A15-16 B1-16 C1-14 C16 D1-11 D13-16 E2-6 E9-11 E13-14 E16 F1-5 F7 F9 F11-16 G1-5 G10-16 ' +
      'H1-6 H11-14 H16 J1-5 J10-16 K1 K3-5 K9 K11-16 L1 L3-7 L9-14 L16 M1-9 M11-16 N2-7 N9-10 N12 N16 P1-2 ' +
      'P4-16 R1-6 R9-12 R14-16 T1-3 T5-11 T13-16',
  },
  {
    devices: ['lp4k', 'lp8k'],
    package: 'cm81',
    pllPad: 'G4',
    pins: 'A1-4 A6-9 B1-9 C1-5 C9 D1-3 D5-9 E1-5 E7-8 F1 F3 F7-8 G1-9 H1-2 H4-5 H7 H9 J1-4 J8-9',
  },
];

function expand(run: string): string[] {
  const [, row, first, last = first] = /^(\D*)(\d+)(?:-(\d+))?$/.exec(run)!;
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => `${row}${Number(first) + step}`);
}

export function chipOf(part: { readonly device: string; readonly package: string }): Chip {
  const packagings = PACKAGINGS.filter(({ devices }) => devices.some((device) => device === part.device));
  if (packagings.length === 0) {
    const devices = [...new Set(PACKAGINGS.flatMap((packaging) => packaging.devices))];
    throw new InputError(`Unknown device "${part.device}". ${suggest(part.device, devices)}`);
  }
  const found = packagings.find((packaging) => packaging.package === part.package);
  if (!found) {
    const packages = packagings.map((packaging) => packaging.package);
    throw new InputError(
      `Unknown package "${part.package}" for the ${part.device}. ${suggest(part.package, packages)}`,
    );
  }
  return { pins: new Set(found.pins.split(' ').flatMap(expand)), pllPad: found.pllPad, rgbPins: found.rgbPins ?? [] };
}

/** The UltraPlus chips alone have SPRAM, multipliers and oscillators. */
export function isUltraPlus({ device }: { readonly device: string }): boolean {
  return device.startsWith('up');
}
