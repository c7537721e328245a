import { host } from '../host/index.js';
import { TOOLS, type Tool } from './jobs.js';

/** Found without loading the tool. */
export function versionOf(tool: Tool): string {
  return host.versionOf(TOOLS[tool].package);
}
