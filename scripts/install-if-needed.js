// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the lock file.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (folder === '' || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  const npm = [process.env.npm_execpath, 'ci', '--include=dev', '--no-audit', '--no-fund'];
  process.exit(spawnSync(process.execPath, npm, { cwd: root, stdio: ['ignore', 2, 2] }).status ?? 1);
}
