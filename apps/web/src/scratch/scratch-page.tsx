import { endpoints } from '@docgrade/contract';
import { Checkbox, Group, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { api } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { Editor } from '../code/editor.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { readStored, store } from '../ui/storage.ts';
import { ScratchResultView } from './scratch-result.tsx';

const EXPRESSIONS = [
  { name: 'first', label: 'An expression (optional)', sample: 'values[-1]' },
  { name: 'second', label: 'Another, to compare (optional)', sample: 'values[99]' },
];

export function ScratchPage() {
  const key = `scratch:${useUser().id}`;
  const [code, setCode] = useState(() => readStored(key) ?? 'values = list(range(100))\n');
  const inForm = useRef<HTMLDivElement>(null);
  const run = useMutation({
    mutationFn: (fields: Fields) =>
      api(endpoints.runScratch, {
        body: {
          code,
          expressions: EXPRESSIONS.flatMap(({ name }) => fields.optional(name) ?? []),
          time: fields.checked('time'),
          bytecode: fields.checked('bytecode'),
        },
      }),
  });
  return (
    <Page
      title="Scratch pad"
      description="Try any Python here. Nothing is handed in, and it costs no attempt."
    >
      <Panel>
        <Form action={run} submit="Run">
          <Editor
            label="Code to run first"
            initial={code}
            onChange={(text) => {
              setCode(text);
              store(key, text);
            }}
            onRun={() => inForm.current?.closest('form')?.requestSubmit()}
          />
          <SimpleGrid ref={inForm} cols={{ base: 1, sm: 2 }}>
            {EXPRESSIONS.map(({ name, label, sample }) => (
              <TextInput
                key={name}
                name={name}
                label={label}
                placeholder={`such as ${sample}`}
                defaultValue={readStored(`${key}:${name}`) ?? ''}
                onChange={(event) => store(`${key}:${name}`, event.target.value)}
                autoCapitalize="none"
                autoComplete="off"
                spellCheck={false}
                styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              />
            ))}
          </SimpleGrid>
          <Group>
            <Checkbox name="time" label="Time the expressions" />
            <Checkbox name="bytecode" label="Show their bytecode" />
          </Group>
        </Form>
      </Panel>
      <Stack aria-live="polite">{run.data && <ScratchResultView result={run.data} />}</Stack>
    </Page>
  );
}
