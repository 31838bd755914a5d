import { type Authoring, describeWeight, endpoints } from '@docgrade/contract';
import { Box, Checkbox, Group, NumberInput, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useExercise } from '../exercise/use-exercise.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Form } from '../ui/form.tsx';
import { Code } from '../ui/markup.tsx';
import { Panel } from '../ui/panel.tsx';
import { useEdits } from './use-edits.ts';

/** `typed` outlasts a tick of "Optional", so that unticking it brings the weight back. */
interface Row {
  name: string;
  typed: number | string;
  optional: boolean;
}

const weightOf = ({ typed, optional }: Row) => (optional ? 0 : Number(typed));

export function WeightsPanel({ authoring: { questions, weightsEdited } }: { authoring: Authoring }) {
  const { params } = useExercise();
  const [rows, setRows] = useEdits<Row[]>(
    questions.map(({ name, weight }) => ({ name, typed: weight || 1, optional: weight === 0 })),
  );
  const weights = rows.map((row) => ({ name: row.name, weight: weightOf(row) }));
  const send = (next: typeof weights | null) =>
    api(endpoints.setWeights, { params, body: { weights: next } });
  const save = useAction((_: unknown) => send(weights), {
    done: 'The weights are saved. Earlier scores stay until you regrade.',
  });
  if (questions.length < 2) return null;
  return (
    <Panel
      title="Questions"
      description="They share the points by their weights. An optional one is graded, but earns nothing and is not needed to pass."
    >
      <Form
        action={save}
        submit="Save the weights"
        buttons={
          weightsEdited && (
            <ActionButton variant="subtle" run={() => send(null)} done="The file's weights hold again.">
              Use the file's weights
            </ActionButton>
          )
        }
      >
        {rows.map((row, index) => (
          <Group key={row.name} gap="sm" wrap="nowrap">
            <Box flex={1} miw={0}>
              <Code>{row.name}</Code>
              <Text size="xs" c="dimmed">
                {describeWeight(weightOf(row), weights) ?? 'an equal share'}
              </Text>
            </Box>
            <NumberInput
              aria-label={`Weight of ${row.name}`}
              value={row.optional ? 0 : row.typed}
              disabled={row.optional}
              allowNegative={false}
              hideControls
              required
              w="4.5rem"
              onChange={(typed) => row.optional || setRows(rows.with(index, { ...row, typed }))}
            />
            <Checkbox
              label="Optional"
              aria-label={`Optional: ${row.name}`}
              checked={row.optional}
              onChange={(event) => setRows(rows.with(index, { ...row, optional: event.target.checked }))}
            />
          </Group>
        ))}
      </Form>
    </Panel>
  );
}
