import { endpoints, type LtiContext, type LtiWaiting } from '@docgrade/contract';
import { Select, Text } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useWholeList } from '../api/use-api.ts';
import { useCourse } from '../course/use-course.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { type Fields, Form } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { NameCell } from './name-cell.tsx';

const NEW_ACCOUNT = 'new';

function Choice({ contextId, person, close }: { contextId: string; person: LtiWaiting; close: () => void }) {
  const { params } = useCourse();
  const members = useWholeList(endpoints.listMembers, { params, query: { limit: 1000 } }).data ?? [];
  const action = useAction(
    (fields: Fields) => {
      const chosen = fields.text('account');
      const matches = [{ memberId: person.memberId, userId: chosen === NEW_ACCOUNT ? null : chosen }];
      return api(endpoints.confirmLtiMatches, { params: { ...params, contextId }, body: { matches } });
    },
    { done: 'They can now come in from the LMS.', onSuccess: close },
  );
  const options = members.map(({ userId, name, email, login }) => ({
    value: userId,
    label: `${name} (${email ?? login ?? 'no login'})`,
  }));
  return (
    <Form action={action} submit="Confirm">
      <Select
        name="account"
        label="Their account"
        data={[{ value: NEW_ACCOUNT, label: 'A new account' }, ...options]}
        defaultValue={person.match?.userId ?? NEW_ACCOUNT}
        searchable
        required
        allowDeselect={false}
        limit={50}
        onFocus={(event) => event.target.select()}
      />
    </Form>
  );
}

const nameOf = ({ name, email }: LtiWaiting) => name ?? email ?? 'Somebody whom the LMS does not name';

const COLUMNS: Column<LtiWaiting>[] = [
  {
    title: 'In the LMS',
    cell: (person) => (
      <NameCell
        name={nameOf(person)}
        detail={[person.role, person.email, person.studentNumber].filter(Boolean).join(' · ')}
      />
    ),
  },
  {
    title: 'Looks like',
    cell: ({ match, obstacle }) => (
      <>
        {match ? <NameCell name={match.name} detail={match.email} /> : 'Nobody in this course'}
        {obstacle && <Text size="xs">{obstacle}</Text>}
      </>
    ),
  },
];

export function WaitingPanel({ context: { id: contextId, title, waiting } }: { context: LtiContext }) {
  const { params, isInstructor } = useCourse();
  const likely = waiting.flatMap(({ memberId, match, obstacle }) =>
    match && !obstacle ? { memberId, userId: match.userId } : [],
  );
  // Where two people look like one account, the instructor has to choose.
  const matches = likely.filter(
    (one) => !likely.some((other) => other !== one && other.userId === one.userId),
  );
  const choose: Column<LtiWaiting> = {
    title: 'Actions',
    kind: 'actions',
    cell: (person) => (
      <DialogButton label="Choose" title={`Who is ${nameOf(person)}?`} size="xs">
        {(close) => <Choice contextId={contextId} person={person} close={close} />}
      </DialogButton>
    ),
  };
  const confirmAll = isInstructor && matches.length > 0 && (
    <ActionButton
      variant="filled"
      done="They can now come in from the LMS."
      run={() => api(endpoints.confirmLtiMatches, { params: { ...params, contextId }, body: { matches } })}
    >
      Confirm {matches.length} {matches.length === 1 ? 'match' : 'matches'}
    </ActionButton>
  );
  return (
    <Panel
      title="People to confirm"
      description={`These people of ${title} may have an account here already. Until you confirm it, or they give its password, they cannot come in from the LMS and their grades do not go there.`}
      actions={confirmAll}
      flush
    >
      <DataTable
        label="People to confirm"
        rows={waiting}
        rowKey={({ memberId }) => memberId}
        columns={isInstructor ? [...COLUMNS, choose] : COLUMNS}
      />
    </Panel>
  );
}
