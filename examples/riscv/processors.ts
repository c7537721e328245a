// Two RV32I processors, each with 4 KiB of memory. A store to a negative address goes to the port `result`.
import { allOf, bit, module, outputRegister, select, unsigned, type Value } from 'markspace';
import { execute, fieldsOf, loaded, sum, WORD } from './instruction.js';

const MEMORY_WORDS = 1024;
const PORTS = { result: outputRegister(WORD) };

const wordAt = (address: Value): Value => address.bits(11, 2);

/** Three cycles for an instruction, and four for a load. */
export const multiCycle = (program: readonly number[]) =>
  module('multi_cycle', PORTS, (m, io) => {
    const memory = m.ram('memory', WORD, MEMORY_WORDS, {
      contents: program,
      readDuringWrite: 'unspecified',
      swappable: true,
    });
    const registers = m.ram('registers', WORD, 32, { readDuringWrite: 'unspecified' });
    const state = m.machine('state', ['fetch', 'decode', 'execute', 'load']);
    const pc = m.register('pc', WORD);
    const instruction = m.register('instruction', WORD);
    const fields = fieldsOf(instruction);

    const memoryAddress = m.wire('memory_address', WORD);
    const reading = m.wire('reading', bit);
    const word = memory.read('word', wordAt(memoryAddress), { enable: reading });
    const [a, b] = (['rs1', 'rs2'] as const).map((name) =>
      registers.read(name, fieldsOf(word)[name], { enable: state.is('decode') }),
    );
    const does = execute(m, fields, pc, a, b);
    const executing = state.is('execute');
    m.drive(memoryAddress, select(executing, does.address, pc));
    m.drive(reading, state.is('fetch').or(executing.and(does.loads)));

    const finishing = m.wire('finishing', state.is('load').or(executing.and(does.loads.not())));
    m.when(finishing.and(does.writes), () =>
      registers.write(fields.rd, select(executing, does.result, loaded(m, word, fields.funct3, does.address.low(2)))),
    );
    m.match(state, {
      fetch: () => m.next(state, 'decode'),
      decode: () => {
        m.next(instruction, word);
        m.next(state, 'execute');
      },
      execute: () => {
        m.when(does.stores, () =>
          m
            .when(does.address.high(1), () => m.next(io.result, b))
            .otherwise(() => memory.write(wordAt(does.address), does.storedWord, { lanes: does.lanes })),
        );
        m.next(pc, select(does.jumps, does.target, sum(pc, 4)));
        m.next(state, select(does.loads, 'load', 'fetch'));
      },
      load: () => m.next(state, 'fetch'),
    });
  });

/** Fetch, decode, execute and write back all at once, with results passed forward. A jump costs two cycles. */
export const pipelined = (program: readonly number[]) =>
  module('pipelined', PORTS, (m, io) => {
    const data = m.ram('data', WORD, MEMORY_WORDS, { contents: program, swappable: true });
    const registers = m.ram('registers', WORD, 32);
    const fetchPc = m.register('fetch_pc', WORD);
    const fetched = m
      .rom('program', WORD, [...program, ...Array<number>(MEMORY_WORDS - program.length).fill(0)], { swappable: true })
      .read('fetched', wordAt(fetchPc));
    const pc = m.delay('pc', m.delay('decode_pc', fetchPc));
    const fields = fieldsOf(m.delay('instruction', fetched));

    const back = {
      writes: m.register('back_writes', bit),
      rd: m.register('back_rd', unsigned(5)),
      value: m.wire('back_value', WORD),
    };
    // The register file gives the old word while the new one is written, so that one is passed forward too.
    const late = {
      writes: m.delay('late_writes', back.writes),
      rd: m.delay('late_rd', back.rd),
      value: m.delay('late_value', back.value),
    };
    const [a, b] = (['rs1', 'rs2'] as const).map((name) => {
      const passedBy = (stage: typeof late, older: Value): Value =>
        select(stage.writes.and(stage.rd.eq(fields[name])), stage.value, older);
      return m.wire(name, passedBy(back, passedBy(late, registers.read(`stored_${name}`, fieldsOf(fetched)[name]))));
    });

    const does = execute(m, fields, pc, a, b);
    const [decoding, executing] = [m.register('decoding', bit), m.register('executing', bit)];
    const jumping = m.wire('jumping', allOf(executing, does.jumps));
    m.next(fetchPc, select(jumping, does.target, sum(fetchPc, 4)));
    m.next(decoding, jumping.not());
    m.next(executing, decoding.and(jumping.not()));
    m.when(executing.and(does.stores), () =>
      m
        .when(does.address.high(1), () => m.next(io.result, b))
        .otherwise(() => data.write(wordAt(does.address), does.storedWord, { lanes: does.lanes })),
    );

    const word = data.read('word', wordAt(does.address), { enable: does.loads });
    const fromMemory = loaded(
      m,
      word,
      m.delay('back_funct3', fields.funct3),
      m.delay('back_offset', does.address.low(2)),
    );
    m.next(back.writes, executing.and(does.writes));
    m.next(back.rd, fields.rd);
    m.drive(back.value, select(m.delay('back_loads', does.loads), fromMemory, m.delay('back_result', does.result)));
    m.when(back.writes, () => registers.write(back.rd, back.value));
  });
