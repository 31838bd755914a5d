import type { Example, LessonBlock } from '@docgrade/contract';
import { Button, Stack, Title } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import { lazy, Suspense, useState } from 'react';
import { Transcript } from '../code/transcript.tsx';
import { Bullets, Inline } from '../ui/markup.tsx';
import { Pre } from '../ui/pre.tsx';

const ExampleRunner = lazy(() => import('./example-runner.tsx'));

interface ExamplesProps {
  examples: Example[];
  before: LessonBlock[];
  runtime: string | null;
}

function Examples({ examples, before, runtime }: ExamplesProps) {
  const [mode, setMode] = useState<'reading' | 'trying' | 'returned'>('reading');
  const original = (
    <Stack gap={4}>
      <Transcript examples={examples} />
      <Button
        variant="subtle"
        size="compact-xs"
        ml="auto"
        autoFocus={mode === 'returned'}
        leftSection={<IconPlayerPlay size={13} />}
        onClick={() => setMode('trying')}
      >
        Run and edit
      </Button>
    </Stack>
  );
  if (mode !== 'trying') return original;
  const earlier = before
    .flatMap((block) => (block.kind === 'examples' ? block.examples : []))
    .filter(({ flags }) => !flags.includes('SKIP'));
  return (
    <Suspense fallback={original}>
      <ExampleRunner
        initial={examples
          .map(({ source }) => source)
          .join('')
          .trimEnd()}
        earlier={earlier.map(({ source }) => source)}
        runtime={runtime}
        onClose={() => setMode('returned')}
      />
    </Suspense>
  );
}

interface Props {
  blocks: LessonBlock[];
  /** Already shown above, so a heading that repeats it is left out. */
  title: string;
  runtime?: string | null;
}

export function Lesson({ blocks: all, title, runtime = null }: Props) {
  const blocks = all.filter(
    (block, index) => !(index === 0 && block.kind === 'heading' && block.text.endsWith(title)),
  );
  const topLevel = Math.min(...blocks.flatMap((block) => (block.kind === 'heading' ? [block.level] : [])));
  function show(block: LessonBlock, index: number) {
    switch (block.kind) {
      case 'heading':
        return (
          <Title key={index} order={block.level === topLevel ? 2 : 3} mt={index > 0 ? 'sm' : 0}>
            <Inline text={block.text} />
          </Title>
        );
      case 'prose':
        return (
          <div key={index}>
            <Inline text={block.text} />
          </div>
        );
      case 'list':
        return <Bullets key={index} texts={block.items} />;
      case 'code':
        return <Pre key={index}>{block.text}</Pre>;
      case 'examples':
        return (
          <Examples key={index} examples={block.examples} before={blocks.slice(0, index)} runtime={runtime} />
        );
    }
  }
  return <Stack gap="sm">{blocks.map(show)}</Stack>;
}
