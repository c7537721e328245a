/** Where in the user's source something was written. The stack is only formatted when an error needs it. */
export interface Origin {
  readonly stack?: string;
  /** `file.v:line`, for what comes from foreign Verilog. */
  readonly place?: string;
}

const FRAME = /(?:\(|at (?:async )?|@)((?:file:\/\/|https?:\/\/|\/|[A-Za-z]:[\\/]).*?):(\d+):\d+\)?$/;
const OWN_FOLDERS = /^(?:dist\/)?src\/(?:language|flow)\//;

function pathOf(location: string): string {
  const path = /^\w+:\/\//.test(location) ? decodeURIComponent(new URL(location).pathname) : location;
  return path.replaceAll('\\', '/').replace(/^\/(?=[A-Za-z]:)/, '');
}

const PACKAGE_ROOT = pathOf(import.meta.url).replace(/(?:dist\/)?src\/language\/netlist\/[^/]*$/, '');

function isInLanguage(path: string): boolean {
  return path.startsWith(PACKAGE_ROOT) && OWN_FOLDERS.test(path.slice(PACKAGE_ROOT.length));
}

export function here(): Origin {
  return new Error();
}

/** `file.ts:line` of the innermost call that is not the language's own. */
export function locate(origin: Origin): string {
  if (origin.place) return origin.place;
  for (const line of origin.stack?.split('\n') ?? []) {
    const frame = FRAME.exec(line);
    if (!frame) continue;
    const path = pathOf(frame[1]);
    if (!isInLanguage(path)) return `${path.slice(path.lastIndexOf('/') + 1)}:${frame[2]}`;
  }
  return 'unknown location';
}
