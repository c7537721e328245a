import { bit, input, module, outputRegister, select } from 'markspace';
import { LEVEL, VIDEO } from './signal.js';

export const adder = module(
  'adder',
  'Joins the two detectors: video is positive for mark. reverse makes it positive for the other tone.',
  {
    mark: input(LEVEL),
    space: input(LEVEL),
    strobe: input(bit),
    reverse: input(bit),
    video: outputRegister(VIDEO),
    added: outputRegister(bit),
  },
  (m, io) => {
    const [mark, space] = [io.mark.floor(), io.space.floor()];
    m.when(io.strobe, () => m.next(io.video, select(io.reverse, space.sub(mark), mark.sub(space))));
    m.next(io.added, io.strobe);
  },
);
