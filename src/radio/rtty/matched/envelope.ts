import { bit, input, module, outputRegister, select } from 'markspace';
import { CHANNEL, isSine, isSpace, LEVEL, nearlyNegated, SUM } from './formats.js';

export const envelope = module(
  'envelope',
  "Each tone's level from its two sums: the greater and half the lesser, which is within 12% of their hypotenuse.",
  {
    sum: input(SUM),
    channel: input(CHANNEL),
    sum_valid: input(bit),
    mark_level: outputRegister(LEVEL),
    space_level: outputRegister(LEVEL),
    valid: outputRegister(bit).describe('High for one cycle when both levels are new.'),
  },
  (m, io) => {
    const size = select(io.sum.isNegative(), nearlyNegated(io.sum), io.sum).low(LEVEL.width);
    const sine = m.delay('sine', size, { enable: io.sum_valid });
    const cosine = m.delay('cosine', sine, { enable: io.sum_valid });
    const sorting = m.delay('sorting', io.sum_valid.and(isSine(io.channel)));
    const sortingSpace = m.delay('sorting_space', isSpace(io.channel));

    const sineLeads = m.wire('sine_leads', sine.gt(cosine));
    const greater = m.delay('greater', select(sineLeads, sine, cosine), { enable: sorting });
    const halfLesser = m.delay('half_lesser', select(sineLeads, cosine, sine).shiftRight(1), { enable: sorting });
    const addingMark = m.delay('adding_mark', sorting.and(sortingSpace.not()));
    const addingSpace = m.delay('adding_space', sorting.and(sortingSpace));

    const level = m.wire('level', greater.add(halfLesser).wrap(LEVEL));
    m.when(addingMark, () => m.next(io.mark_level, level));
    m.when(addingSpace, () => m.next(io.space_level, level));
    m.next(io.valid, addingSpace);
  },
);
