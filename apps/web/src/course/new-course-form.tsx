import { endpoints } from '@docgrade/contract';
import { TextInput } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { fold } from '../format/search.ts';
import { coursePath } from '../shell/paths.ts';
import { type Fields, Form } from '../ui/form.tsx';
import { TimeZoneSelect } from './time-zone-select.tsx';

export function NewCourseForm() {
  const navigate = useNavigate();
  const [title, setTitle] = useState('');
  const [typedSlug, setTypedSlug] = useState<string>();
  const slug =
    typedSlug ??
    (
      fold(title)
        .slice(0, 80)
        .match(/[a-z0-9]+/g) ?? []
    ).join('-');
  const action = useAction(
    (fields: Fields) =>
      api(endpoints.createCourse, { body: { title, slug, timeZone: fields.text('timeZone') } }),
    { onSuccess: (course) => navigate(coursePath(course.slug)) },
  );
  return (
    <Form action={action} submit="Make the course">
      <TextInput
        label="Title"
        value={title}
        onChange={(event) => setTitle(event.target.value)}
        required
        data-autofocus
      />
      <TextInput
        label="Short name"
        description="For links and commands: small letters, digits and hyphens. It cannot be changed later."
        value={slug}
        onChange={(event) => setTypedSlug(event.target.value)}
        pattern="[a-z0-9]+(-[a-z0-9]+)*"
        required
      />
      <TimeZoneSelect />
    </Form>
  );
}
