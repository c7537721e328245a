// fldigi as a receiver without a screen or a sound card. It hears a private PulseAudio server, and so takes real time.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { encodeWav } from '../../sim/audio/wav-writer.js';
import { FailureError } from '../../src/support/errors.js';

const PROGRAMS = ['fldigi', 'pulseaudio', 'paplay', 'Xvfb'];
const START_SECONDS = 90;

export interface FldigiSetup {
  readonly modem: 'RTTY' | 'CW' | 'FELDHELL';
  /** In RTTY, midway between the tones. */
  readonly carrierHz: number;
  /** Elements of fldigi_def.xml. */
  readonly definitions?: Readonly<Record<string, string | number>>;
  readonly isReversed?: boolean;
  /** Entries of fldigi.prefs. With them it has no sound at all, and needs no sound server. */
  readonly preferences?: Readonly<Record<string, string | number>>;
}

export const hasFldigi = (): boolean => PROGRAMS.every((program) => spawnSync('which', [program]).status === 0);

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  server.close();
  return port;
}

async function call(port: number, method: string, ...values: (string | number | boolean)[]): Promise<string> {
  const typed = (
    value: unknown,
    type = { string: 'string', number: 'int' }[typeof value as string] ?? 'boolean',
  ): string => `<param><value><${type}>${type === 'boolean' ? Number(value) : value}</${type}></value></param>`;
  const body = `<?xml version="1.0"?><methodCall><methodName>${method}</methodName><params>${values.map((value) => typed(value)).join('')}</params></methodCall>`;
  const answer = await (await fetch(`http://127.0.0.1:${port}/RPC2`, { method: 'POST', body })).text();
  const text = answer.replace(/<[^>]*>/g, '').trim();
  return answer.includes('<base64>') ? Buffer.from(text, 'base64').toString('latin1') : text;
}

/** Runs `work` with a new fldigi. `env` lets a player or a recorder reach its sound server. */
export async function withFldigi<Result>(
  setup: FldigiSetup,
  work: (
    ask: (method: string, ...values: (string | number)[]) => Promise<string>,
    env: NodeJS.ProcessEnv,
    folder: string,
  ) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'markspace-fldigi-'));
  const env: NodeJS.ProcessEnv = {
    PATH: process.env.PATH,
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    PULSE_SERVER: `unix:${folder}/sound`,
    PULSE_SOURCE: 'air.monitor',
  };
  const children: ChildProcess[] = [];
  const start = (program: string, ...args: string[]): ChildProcess => {
    children.push(spawn(program, args, { env, stdio: ['ignore', program === 'Xvfb' ? 'pipe' : 'ignore', 'ignore'] }));
    return children.at(-1)!;
  };
  try {
    const modules = [
      `module-native-protocol-unix socket=${folder}/sound auth-anonymous=1`,
      'module-null-sink sink_name=air rate=8000 channels=1',
    ];
    const { preferences } = setup;
    if (!preferences)
      start('pulseaudio', '-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.map((each) => `--load=${each}`));
    const [display] = await once(start('Xvfb', '-displayfd', '1', '-nolisten', 'tcp').stdout!, 'data');
    env.DISPLAY = `:${String(display).trim()}`;
    await pause(1000);

    const definitions = Object.entries({
      MYCALL: 'N0CALL',
      AUDIOIO: preferences ? 3 : 2,
      CONFIRMEXIT: 0,
      ...setup.definitions,
    });
    const home = join(folder, 'fldigi');
    mkdirSync(home);
    writeFileSync(
      join(home, 'fldigi_def.xml'),
      `<FLDIGI_DEFS>\n${definitions.map(([name, value]) => `<${name}>${value}</${name}>\n`).join('')}</FLDIGI_DEFS>\n`,
    );
    if (preferences) {
      // Without the first two, it ignores the file.
      const entries = Object.entries({ version: '4.1.23', dual_channels: 'YES', ...preferences });
      const head = '; FLTK preferences file format 1.0\n; vendor: w1hkj.com\n; application: fldigi\n\n[.]\n\n';
      writeFileSync(join(home, 'fldigi.prefs'), head + entries.map(([name, value]) => `${name}:${value}\n`).join(''));
    }
    const [port, otherPort] = await Promise.all([freePort(), freePort()]);
    const servers = Object.entries({ xmlrpc: port, arq: otherPort }).flatMap(([name, at]) => [
      `--${name}-server-address=127.0.0.1`,
      `--${name}-server-port=${at}`,
    ]);
    start('fldigi', `--home-dir=${folder}`, `--config-dir=${home}`, ...servers);
    for (let waited = 0; !(await call(port, 'fldigi.version').catch(() => '')); waited++) {
      if (waited === START_SECONDS) throw new FailureError('fldigi does not answer.');
      await pause(1000);
    }
    await pause(3000);
    await call(port, 'modem.set_by_name', setup.modem);
    await pause(1000);
    await call(port, 'modem.set_carrier', setup.carrierHz);
    await call(port, 'main.set_reverse', setup.isReversed ?? false);
    await call(port, 'main.set_squelch', false);
    await call(port, 'main.set_afc', true);
    return await work((method, ...values) => call(port, method, ...values), env, folder);
  } finally {
    await Promise.all(children.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** fldigi's text for samples at 8 kHz. */
export function fldigiCopy(samples: Float32Array, setup: FldigiSetup): Promise<string> {
  return withFldigi(setup, async (ask, env, folder) => {
    const file = join(folder, 'signal.wav');
    writeFileSync(file, encodeWav(samples, 8000));
    await ask('text.clear_rx');
    await once(spawn('paplay', [file], { env, stdio: 'ignore' }), 'exit');
    await pause(2500);
    const text = await ask('text.get_rx', 0, Number(await ask('text.get_rx_length')));
    // Its window wraps lines at spaces.
    return text.replaceAll('\n', ' ');
  });
}
