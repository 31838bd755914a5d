import { DEFAULT_POLICY, endpoints } from '@docgrade/contract';
import { NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useApi } from '../api/use-api.ts';
import { useChapters, useCourse, useTitles } from '../course/use-course.ts';
import { coursePath } from '../shell/paths.ts';
import { type Fields, Form } from '../ui/form.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { PolicyPanel } from './policy-panel.tsx';
import { RemovePanel } from './remove-panel.tsx';

function PlacePanel({ params }: { params: { course: string; chapter: string } }) {
  const action = useAction(
    (fields: Fields) =>
      api(endpoints.updateChapter, {
        params,
        body: { title: fields.text('title'), position: fields.number('position') },
      }),
    { done: 'The chapter is saved.' },
  );
  return (
    <Panel title="Title and place">
      <Loaded query={useChapters()}>
        {({ items }) => {
          const position = items.findIndex(({ slug }) => slug === params.chapter);
          const places = [
            'First',
            ...items.filter((_, index) => index !== position).map(({ title }) => `After ${title}`),
          ];
          return (
            <Form action={action} submit="Save">
              <SimpleGrid cols={{ base: 1, xs: 2 }}>
                <TextInput name="title" label="Title" defaultValue={items[position]?.title} required />
                <NativeSelect
                  name="position"
                  label="Place"
                  defaultValue={String(position)}
                  data={places.map((label, index) => ({ label, value: String(index) }))}
                />
              </SimpleGrid>
            </Form>
          );
        }}
      </Loaded>
    </Panel>
  );
}

export function ChapterSettingsPage() {
  const course = useCourse();
  const { chapter = '' } = useParams();
  const params = { ...course.params, chapter };
  const title = useTitles().chapter(chapter);
  return (
    <Loaded query={useApi(endpoints.getChapterPolicy, { params })} page>
      {({ overrides }) => (
        <Page
          key={chapter}
          title="Chapter settings"
          description={title}
          back={{ to: coursePath(course.slug), label: 'All exercises' }}
          width="narrow"
        >
          <PolicyPanel
            saved={overrides}
            inherited={DEFAULT_POLICY}
            source="the default"
            save={(body) => api(endpoints.setChapterPolicy, { params, body })}
          />
          <PlacePanel params={params} />
          <RemovePanel kind="chapter" name={title} remove={() => api(endpoints.removeChapter, { params })} />
        </Page>
      )}
    </Loaded>
  );
}
