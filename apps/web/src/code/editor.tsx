import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef } from 'react';
import classes from './code.module.css';
import { editorSetup } from './editor-setup.ts';

interface Props {
  label: string;
  /** Read once: from then on the editor owns the text. */
  initial: string;
  extensions?: Extension;
  onChange: (code: string) => void;
  /** Ctrl+Enter, or Cmd+Enter. */
  onRun: () => void;
  onReady?: (view: EditorView) => void;
  minHeight?: string;
  framed?: boolean;
}

export function Editor({
  label,
  initial,
  extensions = [],
  onChange,
  onRun,
  onReady,
  minHeight = '8rem',
  framed = true,
}: Props) {
  const host = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent(onChange);
  const run = useEffectEvent(() => {
    onRun();
    return true;
  });
  const create = useEffectEvent((parent: HTMLElement) => {
    const view = new EditorView({
      parent,
      doc: initial,
      extensions: [
        editorSetup(label),
        Prec.high(keymap.of(['Mod-Enter', 'Ctrl-Enter'].map((key) => ({ key, run: () => run() })))),
        EditorView.updateListener.of((update) => update.docChanged && changed(update.state.doc.toString())),
        extensions,
      ],
    });
    onReady?.(view);
    return view;
  });
  useEffect(() => {
    const view = host.current && create(host.current);
    return () => view?.destroy();
  }, []);
  return (
    <div
      ref={host}
      className={classes.editor}
      data-framed={framed || undefined}
      style={{ '--editor-height': minHeight } as React.CSSProperties}
    />
  );
}
