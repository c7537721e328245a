/** What may stand in braces, in a message or in typed text. */
export const MACROS = ['CALL', 'NR', 'RST', 'NEXT', 'RX', 'REPEAT', '+', '-'] as const;
export type Macro = (typeof MACROS)[number];

/** What `{+}` and `{-}` change the speed by. */
export const SPEED_STEP_WPM = 2;

export const MACRO_LIST = MACROS.map((name) => `{${name}}`).join(' ');

export function withoutMacros(text: string): string {
  return text.replace(/\{([^{}]*)\}/g, (whole, name) => (MACROS.includes(name.toUpperCase()) ? '' : whole));
}
