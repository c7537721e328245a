// In the place of the file system. The flow's reports go to the page as text, and its VCD files go nowhere.
export const join = (...parts: readonly string[]): string => parts.join('/');
export const dirname = (path: string): string => path.replace(/\/[^/]*$/, '');
export function prepareFolder(): void {}
export function replaceOutputs(): void {}

export class WholeFile {
  write(): void {}
  commit(): void {}
  discard(): void {}
}
