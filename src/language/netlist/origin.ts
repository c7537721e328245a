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

/** The innermost call that is not the language's own. */
function usersFrameOf({ stack = '' }: Origin): { path: string; line: string } | undefined {
  for (const text of stack.split('\n')) {
    const [, location, line] = FRAME.exec(text) ?? [];
    if (location && !isInLanguage(pathOf(location))) return { path: pathOf(location), line };
  }
  return undefined;
}

export function fileOf(origin: Origin): string | undefined {
  return usersFrameOf(origin)?.path;
}

/** `file.ts:line`. */
export function locate(origin: Origin): string {
  const frame = usersFrameOf(origin);
  return (
    origin.place ?? (frame ? `${frame.path.slice(frame.path.lastIndexOf('/') + 1)}:${frame.line}` : 'unknown location')
  );
}
