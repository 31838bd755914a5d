import { unfoldAll } from '@codemirror/language';
import type { EditorView } from '@codemirror/view';
import { ActionIcon, Button, Group, Kbd, Menu, Text } from '@mantine/core';
import {
  IconArrowsVertical,
  IconDots,
  IconDownload,
  IconPlayerPlayFilled,
  IconRestore,
  IconUpload,
} from '@tabler/icons-react';
import { useState } from 'react';
import { notifyOfError } from '../api/use-action.ts';
import { Editor } from '../code/editor.tsx';
import { useCourse } from '../course/use-course.ts';
import { plural } from '../format/number.ts';
import { busy } from '../ui/busy.tsx';
import type { NamedFile } from '../ui/dropped-files.ts';
import { FilePicker, WindowDrop } from '../ui/file-drop.tsx';
import { Notice } from '../ui/notice.tsx';
import { Panel, PanelRow } from '../ui/panel.tsx';
import { saveFile } from '../ui/save-file.ts';
import { arrange, boilerplateFolding, replaceCode } from './answer-editing.ts';
import { type Draft, saveDraft } from './draft.ts';
import classes from './solve.module.css';
import { useExercise } from './use-exercise.ts';
import type { Work } from './use-hand-in.ts';

interface Props {
  draft: Draft;
  draftKey: string;
  view: EditorView | undefined;
  onReady: (view: EditorView) => void;
  sending: boolean;
  onHandIn: (work: Work) => void;
}

/** Why nothing can be handed in, if that is so. Staff may try anything. */
function useRefusal(): string | null {
  const { isStaff, archived } = useCourse();
  const { state, standing } = useExercise().exercise;
  if (isStaff) return null;
  if (archived) return 'The course is archived';
  if (state === 'closed') return 'This exercise is closed';
  return standing.attemptsLeft === 0 ? 'No attempts left' : null;
}

export function EditorPanel({ draft, draftKey, view, onReady, sending, onHandIn }: Props) {
  const { exercise } = useExercise();
  const { attemptsLeft } = exercise.standing;
  const refusal = useRefusal();
  const [base, setBase] = useState(draft.starter);
  const [kept, setKept] = useState(true);
  const code = () => view?.state.doc.toString() ?? '';

  function handIn(work: Work) {
    if (refusal) notifyOfError(`${refusal}.`);
    else if (!sending) onHandIn(work);
  }
  function handInFile([file, ...others]: NamedFile[]) {
    if (file && others.length === 0) handIn(file);
    else notifyOfError('Drop one file: your solution to this exercise.');
  }
  function startOver() {
    if (!view) return;
    replaceCode(view, exercise, exercise.starter);
    setBase(exercise.starter);
    saveDraft(draftKey, { code: exercise.starter, starter: exercise.starter });
  }

  return (
    <Panel flush>
      <Group className={classes.bar} justify="space-between" gap={4} wrap="nowrap">
        <Text ff="monospace" fz="0.8125rem" truncate flex={1}>
          {exercise.fileName}
        </Text>
        <FilePicker
          variant="subtle"
          color="gray"
          size="xs"
          leftSection={<IconUpload size={15} />}
          onFiles={handInFile}
          disabled={!!refusal}
        >
          Submit a file
        </FilePicker>
        <Menu>
          <Menu.Target>
            <ActionIcon variant="subtle" color="gray" aria-label="More for this file">
              <IconDots size={18} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item leftSection={<IconArrowsVertical size={16} />} onClick={() => view && unfoldAll(view)}>
              Unfold the whole file
            </Menu.Item>
            <Menu.Item
              leftSection={<IconDownload size={16} />}
              onClick={() => saveFile(exercise.fileName, new Blob([code()]))}
            >
              Download this file
            </Menu.Item>
            <Menu.Item leftSection={<IconRestore size={16} />} onClick={startOver}>
              Start over (Ctrl+Z undoes it)
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      <Editor
        label="Your code"
        initial={draft.code}
        framed={false}
        minHeight="11rem"
        extensions={boilerplateFolding(exercise)}
        onChange={(text) => setKept(saveDraft(draftKey, { code: text, starter: base }))}
        onRun={() => handIn(code())}
        onReady={(ready) => {
          arrange(ready, exercise);
          // On a phone this would raise the keyboard over the task.
          if (matchMedia('(pointer: fine) and (width >= 60em)').matches) ready.focus();
          onReady(ready);
        }}
      />
      {base !== exercise.starter && (
        <PanelRow>
          <Notice tone="warning" title="The exercise has changed since you began">
            Copy your answer, then{' '}
            <Button variant="default" size="compact-xs" onClick={startOver}>
              load the new starter
            </Button>
          </Notice>
        </PanelRow>
      )}
      {!kept && (
        <PanelRow>
          <Notice tone="warning">
            This browser is not keeping your draft. Submit or download it before you leave.
          </Notice>
        </PanelRow>
      )}
      <PanelRow>
        <Group gap="sm">
          <Button
            {...busy(sending, <IconPlayerPlayFilled size={15} />)}
            disabled={!!refusal}
            onClick={() => handIn(code())}
          >
            Submit
          </Button>
          <Text size="sm" fw={550} flex="1 0 auto">
            {refusal ?? (attemptsLeft !== null && `${plural(attemptsLeft, 'attempt')} left`)}
          </Text>
          <Text size="xs" c="dimmed" className={classes.keys}>
            <Kbd size="xs">Ctrl</Kbd> <Kbd size="xs">Enter</Kbd> submits · <Kbd size="xs">Esc</Kbd>{' '}
            <Kbd size="xs">Tab</Kbd> leaves the editor
          </Text>
        </Group>
      </PanelRow>
      <WindowDrop label="Drop your file to submit it" onFiles={handInFile} />
    </Panel>
  );
}
