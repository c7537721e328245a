// A module with no board, and what can be proved of it: markspace prove examples/arbiter.ts
import { bit, input, module, outputRegister, unsigned } from 'markspace';

export default module('arbiter', { request: input(unsigned(2)), grant: outputRegister(unsigned(2)) }, (m, io) => {
  const [first, second] = [io.request.bit(0), io.request.bit(1)];
  const secondsTurn = m.register('seconds_turn', bit);
  m.next(io.grant, 0);
  m.when(first.and(second.and(secondsTurn).not()), () => {
    m.next(io.grant, 0b01);
    m.next(secondsTurn, 1);
  }).elseWhen(second, () => {
    m.next(io.grant, 0b10);
    m.next(secondsTurn, 0);
  });

  m.assert('one_at_a_time', io.grant.ne(0b11));
  const asked = m.delay('asked', io.request);
  const passedOver = m.wire('passed_over', asked.and(io.grant.not()));
  m.assert('nobody_waits_twice', passedOver.and(m.delay('passed_over_before', passedOver)).eq(0));
  m.cover('second_is_served', io.grant.bit(1));
});
