import { bit, constant, input, output, type Builder, type Inside, type Value } from 'markspace';
import { debounce, pulseDensity } from 'markspace/parts';
import { rttyReceiver, SLOWEST_BAUD } from '../band/rtty-receiver.js';
import { channelFilters } from './superline/channel-filters.js';
import { matchedReceiver } from './matched/matched-receiver.js';
import { matchedSteps } from './matched/tuning.js';
import { spaceKnob } from './superline/space-knob.js';
import { superline } from './superline/superline.js';
import { rttySignalOf, type RttySettings } from './settings.js';

export const receiverPorts = ({ demodulator, scope }: RttySettings) => ({
  squelch_n: input(bit),
  ...(demodulator === 'classic' && {
    limiter_n: input(bit),
    input_filter_n: input(bit),
    space_up_n: input(bit),
    space_down_n: input(bit),
  }),
  ...(scope && { scope: { mark: output(bit), space: output(bit) } }),
  mark_led: output(bit),
  space_led: output(bit),
  signal_led: output(bit),
});

type ReceiverPins = Inside<ReturnType<typeof receiverPorts>>;
type Audio = Readonly<Record<'sample' | 'strobe', Value>>;
type Common = Audio & Readonly<Record<'reverse' | 'squelch', Value>>;

interface Demodulated extends Readonly<Record<'line' | 'open' | 'mark_lamp' | 'space_lamp', Value>> {
  /** The outputs of its channel filters, if it has any. */
  readonly cross?: Readonly<Record<'mark' | 'space', Value>>;
}

/** A setting, or its opposite while the switch on `pin` is closed. */
export function panelSwitch(m: Builder, name: string, pin: Value, setting: boolean): Value {
  return m.synchronise(`${name}_open`, pin).eq(constant(setting));
}

function addClassic(m: Builder, io: ReceiverPins, settings: RttySettings, common: Common): Demodulated {
  const knob = m.instance('space_knob', spaceKnob, debounce(m, { up: io.space_up_n!, down: io.space_down_n! }));
  const chain = m.instance('receiver', superline(rttySignalOf(settings)), {
    ...common,
    limiter: panelSwitch(m, 'limiter', io.limiter_n!, settings.limiter),
    input_filter: panelSwitch(m, 'input_filter', io.input_filter_n!, settings.input_filter),
    space_knob: knob.position,
  });
  return { ...chain, cross: { mark: chain.mark_scope, space: chain.space_scope } };
}

/** Its time stands still while we send, so it hears neither our own signal nor the silence of a muted transceiver. */
function addMatched(m: Builder, settings: RttySettings, heard: Common, ptt: Value): Demodulated {
  const signal = rttySignalOf(settings);
  const common = { ...heard, strobe: m.wire('heard_strobe', heard.strobe.and(ptt.not())), forget: ptt };
  if (signal.baud >= SLOWEST_BAUD) return m.instance('receiver', rttyReceiver(signal), common);
  return m.instance('receiver', matchedReceiver({ slowestBaud: signal.baud }), { ...common, ...matchedSteps(signal) });
}

/** Adds the demodulator that the settings choose, with its controls and indicators. Gives its line, 1 for mark. */
export function addReceiver(
  m: Builder,
  io: ReceiverPins,
  settings: RttySettings,
  audio: Audio,
  { reverse, ptt }: Readonly<Record<'reverse' | 'ptt', Value>>,
): Value {
  const common = { ...audio, reverse, squelch: panelSwitch(m, 'squelch', io.squelch_n, settings.squelch) };
  const receiver =
    settings.demodulator === 'classic' ? addClassic(m, io, settings, common) : addMatched(m, settings, common, ptt);
  m.drive(io.mark_led, receiver.mark_lamp);
  m.drive(io.space_led, receiver.space_lamp);
  m.drive(io.signal_led, receiver.open);

  if (io.scope) {
    const cross = receiver.cross ?? m.instance('scope_filters', channelFilters(rttySignalOf(settings)), audio);
    for (const tone of ['mark', 'space'] as const) {
      m.instance(`${tone}_deflection`, pulseDensity, { sample: cross[tone], stream: io.scope[tone] });
    }
  }
  return receiver.line;
}
