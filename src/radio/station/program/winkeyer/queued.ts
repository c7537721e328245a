// What a logging program has queued, as its turn comes.
import { all, any, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT } from '../../../sequencer/program.js';
import { OUT } from '../../ports.js';
import type { HostFeeding } from '../background/feeding.js';
import { TUNE_WATCH_MS } from '../background/keying.js';
import type { MorseLengths } from '../background/morse-lengths.js';
import { FROM_HOST, HELD, type State } from '../background/state.js';
import { MODE_BIT, QUEUED, SIGNS } from './protocol.js';
import type { Session } from './session.js';

export function queued(state: State, session: Session, { dot }: MorseLengths): HostFeeding {
  const { p, outgoing, timers, sees, boost } = state;
  const { echo, spelled, seconds } = session;
  const { byte, sign, wasSpace } = p.variables('byte', 'sign', 'wasSpace');
  const joined = p.buffer('<SK>'.length + 1);
  const signs = p.text(SIGNS);

  const argument = p.routine(() => outgoing.take().and(FROM_HOST - 1));
  const put = p.routine(() => {
    p.setByte(spelled, ARGUMENT);
    p.increment(spelled);
  });
  /** Takes the second letter of a sign whose first is in `byte`. */
  const join = p.routine(() => {
    p.set(sign, ARGUMENT);
    p.set(spelled, joined);
    for (const each of ['<', byte, sign, '>', 0]) put(each);
    p.set(spelled, joined);
  });

  const resume = (): void => {
    p.when(spelled.ne(0), () => {
      p.set(state.hurried, spelled.byte());
      p.when(ARGUMENT.ne(0), () => {
        p.write(OUT.transmit);
        p.increment(spelled);
        p.return();
      });
      p.set(spelled, 0);
    });
    p.when(echo.ne(0), () => {
      session.reply();
      p.set(echo, 0);
    });
    p.when(any(session.paused.ne(0), seconds.ne(0)), () => p.return());
  };

  const take = (next: Variable): void => {
    const at = (code: number | string, act: () => void): void =>
      p.when(byte.eq(code), () => {
        act();
        p.return();
      });
    p.set(byte, next.sub(FROM_HOST));
    // Silence and a carrier start when the space behind the last character is over.
    const isSecondSpace = all(byte.eq(' '), wasSpace.ne(0));
    const isTimed = any(byte.eq('|'), byte.eq(QUEUED.keyDown), byte.eq(QUEUED.wait), isSecondSpace);
    p.when(all(isTimed, sees('from_text')), () => {
      p.set(state.hurried, 0);
      p.return();
    });
    p.increment(outgoing.front);
    p.increment(session.hasFed);
    at(QUEUED.ptt, () =>
      p.set(
        state.held,
        argument
          .result()
          .and(1)
          .add(HELD.forced - 1)
          .and(HELD.forced),
      ),
    );
    p.when(byte.eq(QUEUED.keyDown), () => p.set([state.tuning, timers.tune, session.endsTune], TUNE_WATCH_MS));
    p.when(any(byte.eq(QUEUED.keyDown), byte.eq(QUEUED.wait)), () => {
      p.set(seconds, argument.result().add(1));
      p.return();
    });
    at(QUEUED.merge, () => {
      p.set(byte, argument.result());
      join(argument.result());
    });
    at(QUEUED.speed, () => p.when(argument.result().ne(0), () => p.set(boost, ARGUMENT.sub(state.settings.wpm))));
    // 0 and 1 choose between a WinKeyer's two outputs.
    at(QUEUED.highSpeed, () =>
      p.when(argument.result().ge(2), () =>
        p.set(boost, session.highSpeed.result(ARGUMENT.add(2)).sub(state.settings.wpm)),
      ),
    );
    at(QUEUED.usualSpeed, () => p.set(boost, 0));
    at('|', () => p.set(timers.gap, dot.halved().add(1)));
    p.when(byte.lt(' '), () => p.return());
    p.when(any(session.mode.has(MODE_BIT.textEcho), session.rttyEcho.ne(0)), () => p.set(echo, byte));

    p.when(
      state.inMode('cw'),
      () => {
        p.when(isSecondSpace, () => {
          p.set(timers.gap, dot.add(dot).add(dot).add(dot));
          p.return();
        });
        p.set(wasSpace, 0);
        p.when(byte.eq(' '), () => p.increment(wasSpace));
        p.set(sign, signs);
        p.while(sign.byte().ne(0), () => {
          p.when(ARGUMENT.eq(byte), () => {
            p.increment(sign);
            p.set(byte, sign.byte());
            p.increment(sign);
            p.return(join.result(sign.byte()));
          });
          p.set(sign, sign.add(3));
        });
      },
      () => p.when(byte.eq('}'), () => p.set(byte, '\n')),
    );
    p.write(OUT.transmit, byte);
    p.return();
  };
  return { resume, take };
}
