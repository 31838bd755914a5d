import { type ImportedExercise, otherWarnings } from '@docgrade/contract';
import { Badge } from '@mantine/core';
import { Bullets } from '../ui/markup.tsx';
import { Notice } from '../ui/notice.tsx';

export function Warnings({ title, texts }: { title: string; texts: string[] }) {
  if (texts.length === 0) return null;
  return (
    <Notice tone="warning" title={title}>
      <Bullets texts={texts} />
    </Notice>
  );
}

export function AuthorNotices({
  of,
}: {
  of: Pick<ImportedExercise, 'draftReasons' | 'warnings' | 'unenforced'>;
}) {
  return (
    <>
      <Warnings title="Kept from students until this is mended" texts={of.draftReasons} />
      <Warnings title="Warnings" texts={otherWarnings(of)} />
      <Warnings title="These read like rules, and are not enforced" texts={of.unenforced} />
    </>
  );
}

const REFERENCE = {
  none: { color: 'gray', label: 'No reference' },
  passes: { color: 'green', label: 'Reference passes' },
  fails: { color: 'red', label: 'Reference fails' },
};

export function ReferenceBadge({ status }: { status: ImportedExercise['referenceStatus'] }) {
  return <Badge color={REFERENCE[status].color}>{REFERENCE[status].label}</Badge>;
}
