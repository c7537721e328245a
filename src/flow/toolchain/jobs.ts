/** Where each tool is in its YoWASP package. `application` is the bundle's own variable for it. */
export const TOOLS = {
  yosys: { package: 'yosys', application: 'yosys', program: 'yosys' },
  nextpnr: { package: 'nextpnr-ice40', application: 'nextpnrIce40', program: 'nextpnr-ice40' },
  icepack: { package: 'nextpnr-ice40', application: 'icepack', program: 'icepack' },
} as const;

export type Tool = keyof typeof TOOLS;
export type ToolPackage = (typeof TOOLS)[Tool]['package'];

/** Files by name. An object is a folder. */
export interface InputFiles {
  readonly [name: string]: string | Uint8Array | InputFiles;
}

export interface Job {
  readonly tool: Tool;
  readonly args: readonly string[];
  readonly files: InputFiles;
  readonly chipData?: string;
}

/** The log goes out as it comes, so that it survives a tool that traps or is stopped. */
export type WorkerMessage =
  | { readonly kind: 'log'; readonly text: string }
  | { readonly kind: 'done'; readonly files: Record<string, Uint8Array> }
  | { readonly kind: 'failed' | 'died'; readonly reason: string };
