import type { Exercise } from '@docgrade/contract';
import type { Described } from '../questions/definitions.ts';
import { undecorated } from '../questions/worth.ts';
import { readHeading } from './headings.ts';
import type { Layout } from './layout.ts';
import { isStudentField } from './metadata.ts';
import { asText, withoutExamples } from './prose.ts';
import { UNNAMED_TASK } from './roles.ts';

type Tasks = Exercise['tasks'];

/** The tasks of the cells and of the module's docstring. */
export function moduleTasks(layout: Layout): Tasks {
  const cells = layout.prose.filter(({ role }) => role === 'task');
  const hasEnglish = cells.some(({ title }) => /^english$/i.test(title));
  const texts = new Map<string, string[]>();
  for (const { title, heading, body } of cells) {
    const text = asText(
      heading === null ? withoutExamples(body).filter((line) => !isStudentField(line)) : body,
    );
    if (text === '' || (heading === null && hasEnglish)) continue;
    const language = UNNAMED_TASK.test(title)
      ? 'English'
      : title.charAt(0).toUpperCase() + title.slice(1).toLowerCase();
    if (!texts.get(language)?.push(text)) texts.set(language, [text]);
  }
  return [...texts].map(([language, parts]) => ({ language, text: parts.join('\n\n') }));
}

/**
 * Follows each task with the prose of the questions, in the file's order.
 * @param tested The top-level definitions that have examples.
 */
export function withQuestions(
  tasks: Tasks,
  definitions: readonly Described[],
  tested: ReadonlySet<string>,
): Tasks {
  const text = definitions
    .filter(({ name, isOpen }) => (tested.size > 0 ? tested.has(name) || isOpen : tasks.length === 0))
    .flatMap(describe)
    .join('\n\n');
  if (text === '') return tasks;
  if (tasks.length === 0) return [{ language: 'English', text }];
  return tasks.map((task) => ({ ...task, text: `${task.text}\n\n${text}` }));
}

function describe({ name, docstrings, above }: Described): string[] {
  const parts = docstrings.map((part) => ({ name: part.name, text: asText(part.lines) }));
  const comment = (above.find(({ isLast }) => isLast)?.lines ?? []).filter(
    (line) => !isStudentField(line) && !line.startsWith('#!') && readHeading(line)?.form !== 'cell',
  );
  const introduction = asText(comment.map((line) => (line.startsWith('#') ? undecorated(line) : line)));
  const own = parts[0]?.name === name ? parts.shift()?.text : '';
  return [{ name, text: [introduction, own].filter(Boolean).join('\n') }, ...parts].flatMap((part) =>
    part.text ? `\`${part.name}\`: ${part.text}` : [],
  );
}
