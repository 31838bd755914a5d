import { endpoints, type LtiTarget } from '@docgrade/contract';
import { Checkbox, Divider, Radio, Stack } from '@mantine/core';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { Doorway } from '../shell/doorway.tsx';
import { ActionButton } from '../ui/action-button.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import type { StepProps } from './step-props.ts';

interface Option {
  label: string;
  target: LtiTarget;
}

function optionsOf({ chapters }: StepProps<'content'>['step']): Option[] {
  return [
    { label: 'The whole course', target: {} },
    ...chapters.flatMap(({ slug, title, exercises }) => [
      { label: `All of ${title}`, target: { chapter: slug } },
      ...exercises.map((exercise) => ({ label: exercise.title, target: { exercise: exercise.slug } })),
    ]),
  ];
}

/** The LMS takes the answer only as a form that the browser posts. */
function postToLms({ action, fields }: { action: string; fields: Record<string, string> }): void {
  const form = Object.assign(document.createElement('form'), { method: 'post', action });
  for (const [name, value] of Object.entries(fields)) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  form.submit();
}

export function ContentStep({ step, params }: Omit<StepProps<'content'>, 'onSuccess'>) {
  const [options] = useState(() => optionsOf(step));
  const [chosen, setChosen] = useState<Option[]>([]);
  const answer = (items: LtiTarget[], graded: boolean) =>
    api(endpoints.chooseLtiContent, { params, body: { items, graded } }).then(postToLms);
  const action = useAction(async (fields: Fields) => {
    if (chosen.length === 0) throw new Error('Choose what to add.');
    await answer(
      chosen.map(({ target }) => target),
      fields.checked('graded'),
    );
  });
  const toggle = (option: Option) =>
    setChosen(options.filter((one) => (one === option) !== (step.acceptsMultiple && chosen.includes(one))));
  const Input = step.acceptsMultiple ? Checkbox : Radio;
  return (
    <Doorway
      title="Choose content"
      description={`From ${step.course.title}. Each choice becomes a link in your LMS.`}
    >
      {step.chapters.length === 0 && (
        <Notice>
          This course has no material yet. Add a link to the whole course, open it, and import your files.
        </Notice>
      )}
      <Form
        action={action}
        submit="Add to the LMS"
        buttons={<ActionButton run={() => answer([], false)}>Cancel</ActionButton>}
      >
        <Stack gap="xs" role="group" aria-label="Content">
          {options.map((option) => (
            <Input
              key={JSON.stringify(option.target)}
              name="content"
              label={option.label}
              ml={option.target.exercise ? 'xl' : 0}
              checked={chosen.includes(option)}
              onChange={() => toggle(option)}
            />
          ))}
        </Stack>
        {step.acceptsColumn && (
          <>
            <Divider />
            <Checkbox name="graded" label="Send grades to a column in the LMS" defaultChecked />
          </>
        )}
      </Form>
    </Doorway>
  );
}
