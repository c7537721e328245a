import { dirname } from 'node:path';
import { FailureError, InputError } from '../errors.js';

function reasonFor(code: string | undefined, path: string): string | undefined {
  switch (code) {
    case 'ENOENT':
      return `the folder ${dirname(path)} does not exist. Create it, or choose another place.`;
    case 'ENOTDIR':
    case 'EEXIST':
      return 'a part of that path is a file, not a folder. Choose another place.';
    case 'EISDIR':
      return 'it is a folder. Give the name of a file.';
    case 'EACCES':
    case 'EPERM':
      return 'permission is denied. Change the permissions, or choose another place.';
    case 'EROFS':
      return 'the disk is read-only. Choose another place.';
    case 'ENAMETOOLONG':
      return 'the name is too long. Choose a shorter one.';
    case 'ELOOP':
      return 'its symbolic links form a loop. Choose another place.';
    default:
      return undefined;
  }
}

/** Runs `work`, and turns what the operating system says about writing `path` into a message for the user. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const reason = reasonFor(code, path);
    if (reason) throw new InputError(`Cannot write ${path}: ${reason}`);
    const isFull = code === 'ENOSPC' || code === 'EDQUOT';
    throw new FailureError(`Cannot write ${path}: ${isFull ? 'the disk is full. Free some space.' : `${message}.`}`);
  }
}
