import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { verilog } from '@codemirror/legacy-modes/mode/verilog';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView, minimalSetup } from 'codemirror';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Problem } from '../../workers/compile.js';

const COLOURS = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: 'var(--keyword)' },
    { tag: tags.string, color: 'var(--accent)' },
    { tag: tags.number, color: 'var(--number)' },
    { tag: tags.comment, color: 'var(--quiet)', fontStyle: 'italic' },
  ]),
);

interface EditorProps {
  readonly label: string;
  readonly text: string;
  /** Without it, the editor shows Verilog and cannot be changed. */
  readonly onEdit?: (text: string) => void;
  readonly problems?: readonly Problem[];
}

export function Editor({ label, text, onEdit, problems }: EditorProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);

  useLayoutEffect(() => {
    const own = onEdit
      ? [
          basicSetup,
          javascript({ typescript: true }),
          lintGutter(),
          EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
        ]
      : [minimalSetup, StreamLanguage.define(verilog), EditorState.readOnly.of(true)];
    const extensions = [own, COLOURS, EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' })];
    view.current = new EditorView({ parent: parent.current!, doc: text, extensions });
    return () => view.current!.destroy();
  }, []);

  useLayoutEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() !== text) view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text]);

  useEffect(() => {
    if (!problems) return;
    const { state } = view.current!;
    const marks = problems.flatMap(({ line, message, isWarning }) => {
      if (!Number.isInteger(line) || line! < 1 || line! > state.doc.lines) return [];
      const { from, to, text: written } = state.doc.line(line!);
      return [
        {
          from: from + written.search(/\S|$/),
          to,
          message,
          severity: isWarning ? ('warning' as const) : ('error' as const),
        },
      ];
    });
    view.current!.dispatch(setDiagnostics(state, marks));
  }, [problems]);

  return <div class="editor" ref={parent} />;
}
