import { endpoints, type Grade } from '@docgrade/contract';
import { Checkbox, Group, NumberInput, Textarea } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { type Fields, Form } from '../ui/form.tsx';

interface Props {
  params: { course: string; slug: string; userId: string };
  override: Grade['override'];
}

export function OverrideForm({ params, override }: Props) {
  const action = useAction(
    (fields: Fields) =>
      api(endpoints.setOverride, {
        params,
        body: {
          points: fields.number('points') ?? null,
          excused: fields.checked('excused'),
          comment: fields.text('comment'),
        },
      }),
    { done: 'The grade is saved.' },
  );
  return (
    <Form action={action} submit="Save the grade">
      <Group align="flex-end">
        <NumberInput
          name="points"
          label="Points instead"
          placeholder="As earned"
          defaultValue={override.points ?? ''}
          w="9rem"
        />
        <Checkbox
          name="excused"
          label="Excused: leave it out of the total"
          defaultChecked={override.excused}
          mb={8}
        />
      </Group>
      <Textarea
        name="comment"
        label="Comment"
        description="The student sees it."
        defaultValue={override.comment}
        rows={2}
        resize="vertical"
      />
    </Form>
  );
}
