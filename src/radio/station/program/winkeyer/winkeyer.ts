// The serial port as a WinKeyer. It all runs within `serve`, so it goes on while a command is typed on the keyboard.
import type { CompactProgram } from '../../../sequencer/compact/program.js';
import { all, any, not, read, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { EVENT, IN } from '../../ports.js';
import type { Arithmetic } from '../background/arithmetic.js';
import type { HostFeeding } from '../background/feeding.js';
import type { MorseLengths } from '../background/morse-lengths.js';
import { Ring } from '../background/ring.js';
import { FROM_HOST, MARKER, type State } from '../background/state.js';
import type { Tuning } from '../background/tuning.js';
import { hostCommands } from './commands.js';
import { editing as queueEditing } from './editing.js';
import { ADMIN, ARGUMENT_COUNTS, COMMAND, FIRST_ADMIN, LOADED, MODE_BIT, QUEUED } from './protocol.js';
import { queued } from './queued.js';
import { session } from './session.js';

/** A command whose next byte takes longer than this is dropped. */
export const PATIENCE_MS = 500;
const MOST_ARGUMENTS = 16;

export interface Inbox {
  readonly bytes: Ring;
  /** From the keyboard, which has no queue of its own in such a build. */
  readonly keys: Ring;
  /** Takes a byte from the port and one from the keyboard, if they are there. */
  readonly fill: Routine;
}

export function hostInbox(p: CompactProgram): Inbox {
  const [bytes, keys] = [new Ring(p, 16), new Ring(p, 256)];
  const byte = p.variable();
  const fill = p.routine(() => {
    p.set(byte, read(IN.events).and(EVENT.typed + EVENT.host));
    p.when(byte.eq(EVENT.host), () => bytes.push(read(IN.host)));
    p.when(byte.has(EVENT.typed), () => {
      p.set(byte, read(IN.typed));
      p.when(not(keys.isFull), () => keys.push(byte));
    });
  });
  return { bytes, keys, fill };
}

export interface Host extends HostFeeding {
  listen(): void;
  answer(): void;
  /** After an abort. */
  forget(): void;
  /** After a change of speed at the station. */
  readonly turned: Routine;
  echoHand(character: Variable): void;
}

interface Parts {
  readonly inbox: Inbox;
  readonly sums: Arithmetic;
  readonly signal: Tuning;
  readonly lengths: MorseLengths;
}

export function winkeyer(state: State, { inbox, sums, signal, lengths }: Parts): Host {
  const { p, timers } = state;
  const own = session(state, sums, lengths);
  const editing = queueEditing(state);
  const { obey, place, changed, retuned } = hostCommands(state, { own, sums, signal, editing });
  const { byte, command, left, end, pointer } = p.variables('byte', 'command', 'left', 'end', 'pointer');
  const given = p.buffer(MOST_ARGUMENTS + 2);
  const [counts, loaded] = [p.bytes(ARGUMENT_COUNTS), p.bytes(LOADED)];

  const begin = p.routine(() => {
    p.set(command, ARGUMENT);
    p.set(pointer, ARGUMENT.add(counts));
    p.set(left, 0);
    p.when(command.lt(ARGUMENT_COUNTS.length), () => p.set(left, pointer.byte()));
    p.when(command.eq(ADMIN.loadMemory), () => p.increment(left));
    p.set(end, given);
    // The first two arguments are read whether the command has them or not.
    for (const each of [given + 1, given]) {
      p.set(place, each);
      p.setByte(place, 0);
    }
  });
  const queue = p.routine(() => editing.put(ARGUMENT.and(FROM_HOST - 1).add(FROM_HOST)));
  const takeText = (): void => {
    editing.refuseIfFull();
    p.when(any(byte.ge('~'), all(byte.ge('`'), byte.lt('|'))), () => p.return());
    p.when(state.inMode('rtty'), () => {
      p.when(byte.eq('['), () => p.return(editing.put.result(MARKER.hold)));
      p.when(byte.eq(']'), () => p.return(editing.put.result(MARKER.receive)));
    });
    p.return(queue.result(byte));
  };
  const carryOut = (): void => {
    p.when(all(command.ge(QUEUED.ptt), command.lt(FIRST_ADMIN)), () => {
      editing.refuseIfFull();
      queue(command);
      p.while(place.ne(end), () => {
        queue(place.byte());
        p.increment(place);
      });
      p.return();
    });
    p.when(command.ne(COMMAND.loadAll), () => p.return(obey.result(command)));
    p.while(place.ne(given + LOADED.length), () => {
      p.set(pointer, place.add(loaded - given));
      obey(pointer.byte());
      p.increment(place);
    });
  };
  const take = p.routine(() => {
    p.set(byte, ARGUMENT);
    p.when(timers.host.eq(0), () => p.set(left, 0));
    p.set([timers.host, state.hurried], PATIENCE_MS);
    p.when(
      left.eq(0),
      () => {
        p.when(all(byte.ne(COMMAND.admin), own.isOpen.eq(0)), () => p.return());
        p.when(byte.ge(' '), takeText);
        begin(byte);
      },
      () => {
        p.decrement(left);
        p.setByte(end, byte);
        p.when(all(command.eq(COMMAND.pointer), end.eq(given), byte.ne(0)), () => p.increment(left));
        p.when(end.ne(given + MOST_ARGUMENTS), () => p.increment(end));
        p.when(command.eq(COMMAND.admin), () => begin(byte.add(FIRST_ADMIN)));
      },
    );
    p.when(left.eq(0), carryOut);
  });

  const listen = (): void => {
    inbox.fill();
    p.when(inbox.bytes.holdsAny, () => take(inbox.bytes.take()));
    p.when(retuned.ne(0), signal.apply);
    p.when(changed.ne(0), signal.applyKeying);
    p.set([retuned, changed], 0);
  };
  const forget = (): void =>
    p.set([own.paused, own.echo, own.spelled, own.seconds, own.endsTune, editing.isOverwriting, state.soft_paddle], 0);
  const turned = p.routine(() => {
    p.set(own.knob, state.settings.wpm);
    p.when(own.isOpen.ne(0), own.tellKnob);
  });
  const echoHand = (character: Variable): void => p.when(own.mode.has(MODE_BIT.paddleEcho), () => own.reply(character));
  return { ...queued(state, own, lengths), listen, answer: own.answer, forget, turned, echoHand };
}
