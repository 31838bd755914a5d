import { endpoints } from '@docgrade/contract';
import { NativeSelect, Select } from '@mantine/core';
import { useApi, useWholeList } from '../api/use-api.ts';
import type { Fields } from '../ui/form.tsx';
import { useChapters, useCourse } from './use-course.ts';

/** An option's value is `KEY:VALUE`, so that one field can choose among kinds of thing. */
export function readScope<Key extends string>(fields: Fields, name: string): Partial<Record<Key, string>> {
  const [, key, value] = /^(\w+):(.*)$/.exec(fields.text(name)) ?? [];
  return (key ? { [key]: value } : {}) as Partial<Record<Key, string>>;
}

/** The field `material`: a `chapter`, an `exercise`, or neither for the whole course. */
export function MaterialSelect({ label }: { label: string }) {
  const chapters = useChapters().data?.items ?? [];
  return (
    <NativeSelect name="material" label={label}>
      <option value="">The whole course</option>
      {chapters.map(({ slug, title, exercises }) => (
        <optgroup key={slug} label={title}>
          <option value={`chapter:${slug}`}>All of {title}</option>
          {exercises.map((exercise) => (
            <option key={exercise.slug} value={`exercise:${exercise.slug}`}>
              {exercise.name}
            </option>
          ))}
        </optgroup>
      ))}
    </NativeSelect>
  );
}

interface WhoProps {
  label: string;
  withSections?: boolean;
  /** Without it the field starts empty, where "everyone" would be a costly default. */
  initiallyEveryone?: boolean;
}

/** The field `who`: a `userId`, a `section`, or neither for every student. */
export function WhoSelect({ label, withSections, initiallyEveryone }: WhoProps) {
  const { params } = useCourse();
  const students =
    useWholeList(endpoints.listMembers, { params, query: { role: 'student', limit: 1000 } }).data ?? [];
  const sections = useApi(endpoints.listSections, { params }, { enabled: !!withSections }).data?.items ?? [];
  const options = [
    { value: 'everyone', label: 'Every student' },
    ...(withSections ? sections : []).map(({ name }) => ({
      value: `section:${name}`,
      label: `Section ${name}`,
    })),
    ...students
      .filter((student) => !student.dropped)
      .map(({ userId, name, email, login }) => ({
        value: `userId:${userId}`,
        label: `${name} (${email ?? login ?? 'no login'})`,
      })),
  ];
  return (
    <Select
      name="who"
      label={label}
      placeholder="Type a name"
      data={options}
      defaultValue={initiallyEveryone ? 'everyone' : undefined}
      searchable
      required
      allowDeselect={false}
      limit={50}
      nothingFoundMessage="Nobody matches"
      onFocus={(event) => event.target.select()}
    />
  );
}
