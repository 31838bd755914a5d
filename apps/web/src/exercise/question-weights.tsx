import { describeWeight, type Question } from '@docgrade/contract';
import { Group, Text } from '@mantine/core';
import { Code } from '../ui/markup.tsx';

/** The questions by name, each with its worth where they differ. */
export function QuestionWeights({ questions }: { questions: Question[] }) {
  return (
    <Group component="ul" gap="4px 1rem" m={0} p={0} aria-label="Questions">
      {questions.map(({ name, weight }) => (
        <Text key={name} component="li" size="sm" display="block">
          <Code>{name}</Code> {describeWeight(weight, questions)}
        </Text>
      ))}
    </Group>
  );
}
