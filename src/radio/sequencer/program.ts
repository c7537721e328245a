import { Label, type Assembler } from './assembler.js';
import { Expression, load, Variable, type Condition, type Source } from './expression.js';

type Body = () => void;

/** Calls a routine. Its argument and its result go in the accumulator. */
export interface Routine {
  (argument?: Source): void;
  /** The result of a call, as a value. */
  result(argument?: Source): Expression;
}

/** The accumulator as it is. In a routine's first statement, and after `goToWith`, that is its argument. */
export const ARGUMENT = new Expression(() => {});

/** Structured statements for a sequencer. Each method adds instructions; none runs anything. */
export class Program<Image = unknown> {
  private readonly start = new Label();
  private readonly initialValues = new Map<Variable, number>();
  private returnAddress = new Label();

  constructor(protected readonly code: Assembler<Image>) {
    this.goTo(this.start);
  }

  /** One with an initial value takes it again after every reset. */
  variable(initial?: number): Variable {
    const variable = new Variable(this.code.variable());
    if (initial !== undefined) this.initialValues.set(variable, initial);
    return variable;
  }

  /** One that has this value at power-up, and keeps whatever it has through a reset. */
  preset(value: number): Variable {
    return new Variable(this.code.word(value));
  }

  /** The address of so many words. */
  array(size: number): Label {
    return this.code.words(size);
  }

  set(targets: Variable | readonly Variable[], source: Source): void {
    load(this.code, source);
    for (const { label } of [targets].flat()) this.code.emit('store', label);
  }

  increment(variable: Variable): void {
    this.set(variable, variable.add(1));
  }

  decrement(variable: Variable): void {
    this.set(variable, variable.sub(1));
  }

  setWord(pointer: Variable, source: Source): void {
    load(this.code, source);
    this.code.emit('store_word', pointer.label);
  }

  /** Moves `average` by that share of the way towards `value`. */
  follow(average: Variable, value: Expression, share: number): void {
    this.set(average, value.sub(average).times(share).add(average));
  }

  /** Waits until the port takes it. */
  write(port: number, source: Source = ARGUMENT): void {
    load(this.code, source);
    this.code.emit('write', port);
  }

  when(condition: Condition, body: Body, otherwise?: Body): void {
    const [skipped, end] = [new Label(), new Label()];
    condition(this.code, false, skipped);
    body();
    if (otherwise) this.goTo(end);
    this.code.place(skipped);
    otherwise?.();
    this.code.place(end);
  }

  while(condition: Condition, body: Body): void {
    const [top, test] = [new Label(), new Label()];
    this.goTo(test);
    this.code.place(top);
    body();
    this.code.place(test);
    condition(this.code, true, top);
  }

  /** Runs `body` for ever. It gets the label of its own start. */
  loop(body: (again: Label) => void): void {
    const top = this.code.place();
    body(top);
    this.goTo(top);
  }

  place(label: Label): void {
    this.code.place(label);
  }

  /** A jump may leave any number of routines. */
  goTo(label: Label, condition?: Condition): void {
    if (condition) condition(this.code, true, label);
    else this.code.emit('jump', label);
  }

  goToWith(label: Label, argument: Source): void {
    load(this.code, argument);
    this.goTo(label);
  }

  /** Adds a routine here, so declare it outside every other. One that ends with a value leaves it with `return`. */
  routine(body: () => Source | void): Routine {
    const entry = (this.returnAddress = this.code.enter());
    this.return(body() ?? ARGUMENT);
    const result = (argument: Source = ARGUMENT): Expression =>
      new Expression((code) => {
        load(code, argument);
        code.emit('call', entry);
      });
    return Object.assign((argument?: Source) => load(this.code, result(argument)), { result });
  }

  return(result: Source = ARGUMENT): void {
    load(this.code, result);
    this.code.emit('return', this.returnAddress);
  }

  /** Ends the program with what runs after reset. `main` must not run off its end. */
  finish(main: Body): Image {
    this.code.place(this.start);
    this.initialise();
    main();
    return this.code.image();
  }

  protected initialise(): void {
    const variables = [...this.initialValues.keys()];
    for (const value of new Set(this.initialValues.values())) {
      this.set(
        variables.filter((variable) => this.initialValues.get(variable) === value),
        value,
      );
    }
  }
}
