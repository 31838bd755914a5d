import { endpoints } from '@docgrade/contract';
import { NativeSelect } from '@mantine/core';
import { useApi } from '../api/use-api.ts';
import { useSearchState } from '../ui/use-search-state.ts';
import { useChapters, useCourse } from './use-course.ts';

interface Props {
  name: 'section' | 'chapter';
  label: string;
  options: { value: string; label: string }[];
}

function Filter({ name, label, options }: Props) {
  const [search, setSearch] = useSearchState();
  if (options.length === 0) return null;
  return (
    <NativeSelect
      aria-label={label}
      maw="14rem"
      data={[{ value: '', label: `All ${name}s` }, ...options]}
      value={search[name] ?? ''}
      onChange={(event) => setSearch({ [name]: event.target.value })}
    />
  );
}

/** Keeps its choice in the address, as `section`. */
export function SectionFilter() {
  const sections = useApi(endpoints.listSections, { params: useCourse().params }).data?.items ?? [];
  return (
    <Filter
      name="section"
      label="Section"
      options={sections.map(({ name }) => ({ value: name, label: name }))}
    />
  );
}

/** Keeps its choice in the address, as `chapter`. */
export function ChapterFilter() {
  const chapters = useChapters().data?.items.filter(({ draft }) => !draft) ?? [];
  return (
    <Filter
      name="chapter"
      label="Chapter"
      options={chapters.map(({ slug, title }) => ({ value: slug, label: title }))}
    />
  );
}
