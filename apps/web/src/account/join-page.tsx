import { endpoints } from '@docgrade/contract';
import { Button, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { switchSession, useSession } from '../api/session.ts';
import { useAction } from '../api/use-action.ts';
import { Doorway } from '../shell/doorway.tsx';
import { coursePath } from '../shell/paths.ts';
import { type Fields, Form } from '../ui/form.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { IdentifierInput } from './identifier-input.tsx';
import { NewPasswordInput } from './new-password-input.tsx';
import { SignInForm } from './sign-in-form.tsx';

function CodeInput() {
  const code = useLocation().hash.slice(1);
  return (
    <TextInput
      key={code}
      name="code"
      label="Course code"
      defaultValue={code}
      autoComplete="off"
      spellCheck={false}
      required
    />
  );
}

function JoinForm() {
  const navigate = useNavigate();
  const action = useAction(
    (fields: Fields) => api(endpoints.joinCourse, { body: { code: fields.text('code') } }),
    {
      onSuccess: (course) => navigate(coursePath(course.slug), { replace: true }),
    },
  );
  return (
    <Form action={action} submit="Join the course" fullWidth>
      <CodeInput />
    </Form>
  );
}

function SignUpForm() {
  const navigate = useNavigate();
  const action = useAction(async (fields: Fields) => {
    const identifier = fields.text('identifier');
    const me = await api(endpoints.signUp, {
      body: {
        code: fields.text('code'),
        name: fields.text('name'),
        password: fields.text('password'),
        ...(identifier.includes('@') ? { email: identifier } : { login: identifier }),
      },
    });
    const courses = await api(endpoints.listCourses).catch(() => null);
    const [course] = courses?.items ?? [];
    switchSession(me);
    await navigate(course ? coursePath(course.slug) : '/', { replace: true });
  });
  return (
    <Form action={action} submit="Make an account and join" fullWidth>
      <CodeInput />
      <TextInput
        name="name"
        label="Your name"
        description="As your instructor knows you."
        autoComplete="name"
        required
      />
      <IdentifierInput />
      <NewPasswordInput />
    </Form>
  );
}

function Newcomer() {
  const [hasAccount, setHasAccount] = useState(false);
  return (
    <>
      {hasAccount ? <SignInForm /> : <SignUpForm />}
      <Button variant="subtle" onClick={() => setHasAccount(!hasAccount)}>
        {hasAccount ? 'I need a new account' : 'I already have an account'}
      </Button>
    </>
  );
}

export function JoinPage() {
  const session = useSession();
  const name = session.data?.user.name;
  return (
    <Doorway
      title="Join a course"
      description={name ? `You are signed in as ${name}.` : 'Your instructor gives out the code.'}
    >
      <Loaded query={session}>{(me) => (me ? <JoinForm /> : <Newcomer />)}</Loaded>
    </Doorway>
  );
}
