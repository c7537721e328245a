import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

type Contact = 'dit' | 'dah';

const LEVERS = [
  { contact: 'dit', label: 'Dot', sign: '•', key: 'ArrowLeft', hint: '←' },
  { contact: 'dah', label: 'Dash', sign: '—', key: 'ArrowRight', hint: '→' },
] as const;

export function Paddle({ work }: { work: (contact: Contact, isClosed: boolean) => void }): JSX.Element {
  const [closed, setClosed] = useState({ dit: false, dah: false });
  const set = (contact: Contact, isClosed: boolean): void => {
    work(contact, isClosed);
    setClosed((before) => ({ ...before, [contact]: isClosed }));
  };
  useEffect(() => {
    const listening = new AbortController();
    const onKey = (event: KeyboardEvent): void => {
      const lever = LEVERS.find(({ key }) => key === event.key);
      if (!lever || (event.type === 'keydown' && event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      set(lever.contact, event.type === 'keydown');
    };
    addEventListener('keydown', onKey, listening);
    addEventListener('keyup', onKey, listening);
    addEventListener('blur', () => LEVERS.forEach(({ contact }) => set(contact, false)), listening);
    return () => listening.abort();
  }, []);
  return (
    <div class="paddle">
      {LEVERS.map(({ contact, label, sign, hint }) => (
        <button
          key={contact}
          aria-pressed={closed[contact]}
          onPointerDown={({ currentTarget, pointerId }) => (
            currentTarget.setPointerCapture(pointerId),
            set(contact, true)
          )}
          onLostPointerCapture={() => set(contact, false)}
          onKeyDown={({ key }) => (key === ' ' || key === 'Enter') && set(contact, true)}
          onKeyUp={({ key }) => (key === ' ' || key === 'Enter') && set(contact, false)}
        >
          <b aria-hidden="true">{sign}</b>
          <small>
            {label}, or the key {hint}
          </small>
        </button>
      ))}
    </div>
  );
}
