import { bit, input, module, output, range, seconds } from 'markspace';
import { TONE_EDGE_SECONDS } from 'markspace/parts';

/** Times are counted in these. One of them lets the tone die away. */
const STEP_SECONDS = Math.ceil(TONE_EDGE_SECONDS * 1000) / 1000;
/** From PTT to the tone: relays close, and the audio output's bias comes up. */
const SETTLING_SECONDS = 0.035;

const stepsIn = (time: number): number => Math.round(time / STEP_SECONDS);

export const pushToTalk = (leadSeconds: number, tailSeconds: number) =>
  module(
    'rtty_ptt',
    'A transmission from end to end: PTT, the tone, a lead of steady mark, the text, a tail, and the same in reverse.',
    {
      wanted: input(bit).describe('Starts a transmission, and starts its tail afresh.'),
      occupied: input(bit).describe('The end has to wait, since a character is under way.'),
      abort: input(bit),
      ptt: output(bit),
      tone: output(bit),
      opening: output(bit).describe('High for one cycle, at the end of the lead.'),
      sending: output(bit).describe('Characters may go out, from the cycle after opening.'),
      expired: output(bit).describe('The tail is over.'),
    },
    (m, io) => {
      const lengths = {
        settling: stepsIn(SETTLING_SECONDS),
        lead: Math.max(0, stepsIn(leadSeconds - SETTLING_SECONDS)),
        sending: stepsIn(tailSeconds),
        fading: 1,
      };
      const state = m.machine('state', ['off', 'settling', 'lead', 'sending', 'fading']);
      const stepsLeft = m.register('steps_left', range(Math.max(...Object.values(lengths)) + 1));
      const timeUp = m.wire('time_up', stepsLeft.eq(0));
      const entered = m.register('entered', bit);
      const step = m.tick('step', seconds(STEP_SECONDS), { run: timeUp.or(entered).not() });
      const enter = (next: keyof typeof lengths): void => {
        m.next(state, next);
        m.next(stepsLeft, lengths[next]);
        m.next(entered, 1);
      };

      m.next(entered, 0);
      m.when(step, () => m.next(stepsLeft, stepsLeft.decrement()));
      m.match(state, {
        off: () => m.when(io.wanted.and(io.abort.not()), () => enter('settling')),
        settling: () => m.when(timeUp, () => enter('lead')),
        lead: () => m.when(timeUp, () => enter('sending')),
        sending: () =>
          m.when(io.wanted, () => enter('sending')).elseWhen(timeUp.and(io.occupied.not()), () => enter('fading')),
        fading: () => m.when(timeUp, () => m.next(state, 'off')),
      });
      m.when(io.abort.and(state.is('off', 'fading').not()), () => enter('fading'));

      m.drive(io.ptt, state.is('off').not());
      m.drive(io.tone, state.is('lead', 'sending'));
      m.drive(io.opening, state.is('lead').and(timeUp));
      m.drive(io.sending, state.is('sending'));
      m.drive(io.expired, timeUp);
    },
  );
