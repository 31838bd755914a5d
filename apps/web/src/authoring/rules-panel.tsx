import { type Authoring, endpoints, type Rule } from '@docgrade/contract';
import { ActionIcon, Button, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useExercise } from '../exercise/use-exercise.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Form } from '../ui/form.tsx';
import { Inline } from '../ui/markup.tsx';
import { Panel } from '../ui/panel.tsx';
import { useEdits } from './use-edits.ts';

type Edited = Pick<Rule, 'kind' | 'rule' | 'scope'> & { source?: string };

const KINDS = [
  { value: 'forbid', label: 'Forbid' },
  { value: 'require', label: 'Require' },
];

const VOCABULARY =
  'A construct, such as `if`, `for`, `slice`, `getitem`, `comprehension` or `recursion`; or `max()`, `.sort()`, `import math`, `@property`.';

export function RulesPanel({ authoring }: { authoring: Authoring }) {
  const { params } = useExercise();
  const [rules, setRules] = useEdits<Edited[]>(authoring.rules);
  const send = (next: Edited[] | null) => api(endpoints.setRules, { params, body: { rules: next } });
  const save = useAction((_: unknown) => send(rules), {
    done: 'The rules are saved. Earlier scores stay until you regrade.',
  });
  const scopes = [...new Set([...authoring.scopes, ...authoring.rules.flatMap(({ scope }) => scope ?? [])])];
  const scopeChoices = [
    { value: '', label: 'in the whole file' },
    ...scopes.map((name) => ({ value: name, label: `in ${name}` })),
  ];
  return (
    <Panel title="Rules" description={<Inline text={VOCABULARY} />}>
      <Form
        action={save}
        submit="Save the rules"
        buttons={
          <>
            <Button
              variant="default"
              leftSection={<IconPlus size={16} />}
              onClick={() => setRules([...rules, { kind: 'forbid', rule: '', scope: null }])}
            >
              Add a rule
            </Button>
            {authoring.rulesEdited && (
              <ActionButton variant="subtle" run={() => send(null)} done="The file's rules hold again.">
                Use the file's rules
              </ActionButton>
            )}
          </>
        }
      >
        {rules.length === 0 && (
          <Text size="sm">There are no rules: any code that passes the tests is accepted.</Text>
        )}
        {rules.map(({ kind, rule, scope, source }, index) => (
          <div key={index}>
            <Group gap="xs">
              <NativeSelect
                aria-label={`Kind of rule ${index + 1}`}
                data={KINDS}
                value={kind}
                flex="none"
                onChange={(event) =>
                  setRules(rules.with(index, { rule, scope, kind: event.target.value as Rule['kind'] }))
                }
              />
              <TextInput
                aria-label={`Rule ${index + 1}`}
                value={rule}
                flex="1 1 8rem"
                required
                autoFocus={rule === ''}
                autoCapitalize="none"
                spellCheck={false}
                onChange={(event) => setRules(rules.with(index, { kind, scope, rule: event.target.value }))}
              />
              <Group gap="xs" wrap="nowrap" flex={scopes.length > 0 ? '1 1 13rem' : 'none'}>
                {scopes.length > 0 && (
                  <NativeSelect
                    aria-label={`Scope of rule ${index + 1}`}
                    data={scopeChoices}
                    value={scope ?? ''}
                    flex={1}
                    onChange={(event) =>
                      setRules(rules.with(index, { kind, rule, scope: event.target.value || null }))
                    }
                  />
                )}
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  size="lg"
                  aria-label={`Remove rule ${index + 1}`}
                  onClick={() => setRules(rules.toSpliced(index, 1))}
                >
                  <IconTrash size={17} />
                </ActionIcon>
              </Group>
            </Group>
            {source && (
              <Text size="xs" c="dimmed" mt={4}>
                From “<Inline text={source} />”
              </Text>
            )}
          </div>
        ))}
      </Form>
    </Panel>
  );
}
