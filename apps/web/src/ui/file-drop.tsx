import { Button, type ButtonProps, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconFileUpload } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import { notifyOfError } from '../api/use-action.ts';
import { droppedFiles, type NamedFile, snapshot } from './dropped-files.ts';
import classes from './file-drop.module.css';

type OnFiles = (files: NamedFile[]) => void;

/** Takes files dropped anywhere in the window, where a near miss would otherwise leave the page. */
export function WindowDrop({ label, onFiles }: { label: string; onFiles: OnFiles }) {
  const [over, setOver] = useState(false);
  const claim = (event: DragEvent): DataTransfer | null => {
    if (!event.dataTransfer?.types.includes('Files')) return null;
    event.preventDefault();
    // The editor would paste the file's text.
    event.stopPropagation();
    return event.dataTransfer;
  };
  useWindowEvent('dragover', (event) => setOver(claim(event) !== null), true);
  useWindowEvent('dragleave', (event) => event.relatedTarget === null && setOver(false), true);
  useWindowEvent(
    'drop',
    (event) => {
      setOver(false);
      const transfer = claim(event);
      if (transfer) droppedFiles(transfer).then(onFiles, notifyOfError);
    },
    true,
  );
  if (!over) return null;
  return (
    <div className={classes.veil}>
      <IconFileUpload size={48} stroke={1.5} />
      {label}
    </div>
  );
}

interface PickerProps extends ButtonProps {
  multiple?: boolean;
  onFiles: OnFiles;
}

export function FilePicker({ multiple, onFiles, ...button }: PickerProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant="default" {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ currentTarget }) => {
          Promise.all([...(currentTarget.files ?? [])].map((file) => snapshot(file))).then(
            onFiles,
            notifyOfError,
          );
          // So that the same file can be chosen again after an edit.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

interface ZoneProps {
  title: string;
  multiple?: boolean;
  onFiles: OnFiles;
  children: ReactNode;
}

export function DropZone({ title, multiple, onFiles, children }: ZoneProps) {
  return (
    <Stack className={classes.zone} align="center" gap={6}>
      <IconFileUpload size={32} stroke={1.5} color="var(--accent)" />
      <Text fw={600}>{title}</Text>
      <Text size="sm" c="dimmed" maw="30rem">
        {children}
      </Text>
      <FilePicker multiple={multiple} onFiles={onFiles} mt={6}>
        {multiple ? 'Choose files' : 'Choose a file'}
      </FilePicker>
      <WindowDrop label={title} onFiles={onFiles} />
    </Stack>
  );
}
