import { explainUnenforced, type ImportedExercise, otherWarnings } from '@docgrade/contract';
import { Badge, Group, Stack, Text } from '@mantine/core';
import { Bullets, Code, Inline } from '../ui/markup.tsx';
import { Notice } from '../ui/notice.tsx';

export function Warnings({ title, texts }: { title: string; texts: string[] }) {
  if (texts.length === 0) return null;
  return (
    <Notice tone="warning" title={title}>
      <Bullets texts={texts} />
    </Notice>
  );
}

type Noticed = Pick<ImportedExercise, 'draftReasons' | 'warnings' | 'unenforced' | 'listed'>;

function Unenforced({ of }: { of: Noticed }) {
  const sentences = explainUnenforced(of);
  if (sentences.length === 0) return null;
  return (
    <Notice tone="warning" title="These read like rules, and are not enforced">
      <Stack gap="xs">
        {sentences.map(({ sentence, reasons, ruleLines }) => (
          <div key={sentence}>
            <Text inherit fw={550}>
              “<Inline text={sentence} />”
            </Text>
            <Inline text={reasons.join(' ')} />
            {ruleLines.length > 0 && (
              <Group gap="2px 6px">
                {ruleLines.length === 1 ? 'The nearest rule:' : 'The nearest rules:'}
                {ruleLines.map((line) => (
                  <Code key={line}>{line}</Code>
                ))}
              </Group>
            )}
          </div>
        ))}
      </Stack>
    </Notice>
  );
}

export function AuthorNotices({ of }: { of: Noticed }) {
  return (
    <>
      <Warnings title="Kept from students until this is mended" texts={of.draftReasons} />
      <Warnings title="Warnings" texts={otherWarnings(of)} />
      <Unenforced of={of} />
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
