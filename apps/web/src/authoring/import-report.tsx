import type { ImportedExercise, ImportReport } from '@docgrade/contract';
import { Badge, Grid, Group, Stack, Text, Title } from '@mantine/core';
import { CodeView } from '../code/code-view.tsx';
import { QuestionWeights } from '../exercise/question-weights.tsx';
import { RuleChip } from '../exercise/rule-chip.tsx';
import { plural } from '../format/number.ts';
import { LessonFindings } from '../lesson/lesson-findings.tsx';
import { Disclosure } from '../ui/disclosure.tsx';
import { Inline } from '../ui/markup.tsx';
import { Panel, PanelRow } from '../ui/panel.tsx';
import { AuthorNotices, ReferenceBadge, Warnings } from './author-notices.tsx';

const CHANGES = {
  added: { color: 'ink', label: 'New' },
  updated: { color: 'yellow', label: 'Changed' },
  unchanged: { color: 'gray', label: 'Unchanged' },
};

function ExerciseRow({ exercise }: { exercise: ImportedExercise }) {
  const sentences = [...new Set(exercise.rules.map((rule) => rule.source))];
  const hasQuestions = exercise.questions.length > 1;
  return (
    <PanelRow>
      <Stack gap="xs">
        <Group gap="xs">
          <Title order={3}>{exercise.name}</Title>
          <Badge color={CHANGES[exercise.change].color}>{CHANGES[exercise.change].label}</Badge>
          <ReferenceBadge status={exercise.referenceStatus} />
          {sentences.length === 0 && <Badge color="gray">No rules</Badge>}
          {hasQuestions && <Badge color="gray">{plural(exercise.questions.length, 'question')}</Badge>}
        </Group>
        {hasQuestions && <QuestionWeights questions={exercise.questions} />}
        {sentences.map((sentence) => (
          <Grid key={sentence} gap={6} align="center">
            <Grid.Col span={{ base: 12, sm: 5 }}>
              <Text size="sm" c="dimmed">
                “<Inline text={sentence} />”
              </Text>
            </Grid.Col>
            <Grid.Col span={{ base: 12, sm: 7 }}>
              <Group gap={6}>
                {exercise.rules
                  .filter((rule) => rule.source === sentence)
                  .map((rule, index) => (
                    <RuleChip key={index} rule={rule} />
                  ))}
              </Group>
            </Grid.Col>
          </Grid>
        ))}
        <AuthorNotices of={exercise} />
        <Disclosure summary="The starter that students get">
          <CodeView label={`Starter of ${exercise.name}`} code={exercise.starter} />
        </Disclosure>
      </Stack>
    </PanelRow>
  );
}

export function ImportReportView({ report }: { report: ImportReport }) {
  return (
    <>
      <Warnings title="About the files" texts={report.warnings} />
      {report.chapters.map((chapter) => {
        const exercises = report.exercises.filter((exercise) => exercise.chapter === chapter.slug);
        return (
          <Panel
            key={chapter.slug}
            title={chapter.title}
            description={`${plural(exercises.length, 'exercise')}${chapter.hasLesson ? ' and a lesson' : ''}`}
            flush
          >
            {chapter.lessonFindings.length > 0 && (
              <PanelRow>
                <LessonFindings findings={chapter.lessonFindings} />
              </PanelRow>
            )}
            {exercises.map((exercise) => (
              <ExerciseRow key={exercise.slug} exercise={exercise} />
            ))}
          </Panel>
        );
      })}
    </>
  );
}
