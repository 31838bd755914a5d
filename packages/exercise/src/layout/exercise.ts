import type { Exercise } from '@docgrade/contract';
import { findDocstrings } from '../python/docstrings.ts';
import { KEYWORDS, STANDARD_MODULES } from '../python/names.ts';
import { readRules } from '../rules/read-rules.ts';
import { slugify } from '../slug.ts';
import { asFile, dedent, excerpt } from '../text/lines.ts';
import { repairPasted } from '../text/pasted.ts';
import { readHeading } from './headings.ts';
import { type Layout, readLayout } from './layout.ts';
import { readMetadata } from './metadata.ts';
import { asText, listItems, withoutExamples } from './prose.ts';
import { solutionOf } from './reference.ts';
import { type Role, UNNAMED_TASK } from './roles.ts';
import { buildStarter } from './starter.ts';
import { readTests } from './tests.ts';

export interface ExerciseSource {
  lines: readonly string[];
  /** For an exercise that has no `Name`. */
  fallbackName: string;
  /** The stem of its file, when it has a .py file to itself. */
  moduleName: string | null;
  isFlattened: boolean;
}

export function readExercise({ lines, fallbackName, moduleName, isFlattened }: ExerciseSource): Exercise {
  const repaired = repairPasted(lines.join('\n'));
  const layout = readLayout(repaired.text.split('\n'), isFlattened);
  const linesUnder = (role: Role) =>
    layout.prose.filter((cell) => cell.role === role).flatMap(({ body }) => body);
  const about = readMetadata(linesUnder('about'));
  const name = about.metadata.name ?? fallbackName;
  const { starter, regions } = buildStarter(layout.shown);
  const { tests, hidden, warnings: testWarnings } = readTests(layout, starter, isFlattened);
  const hints = listItems(linesUnder('hints'));
  const { tasks, ruleText } = readTasks(layout, starter);
  const { warnings: ruleWarnings, ...rules } = readRules({ layout, starter, task: ruleText, hints });
  return {
    ...about.metadata,
    slug: slugify(name),
    name,
    fileName: fileNameFor(moduleName, name),
    tasks,
    hints,
    notes: layout.prose
      .filter(({ role }) => role === 'note' || role === 'unknown')
      .map(({ title, body }) => ({ title, text: asText(body) }))
      .filter(({ text }) => text !== ''),
    starter,
    regions,
    reference: solutionOf(layout),
    tests,
    hidden,
    variants: layout.secret
      .filter(({ role }) => role === 'variant')
      .map(({ body }) => asFile(body))
      .filter((code) => code !== ''),
    ...rules,
    weights: [],
    compare: 'lenient',
    dataFiles: [],
    warnings: [
      ...repaired.warnings,
      ...about.warnings,
      ...headingWarnings(layout),
      ...testWarnings,
      ...ruleWarnings,
    ],
  };
}

function readTasks(layout: Layout, starter: string): Pick<Exercise, 'tasks'> & { ruleText: string } {
  const cells = layout.prose.filter(({ role }) => role === 'task');
  const hasEnglish = cells.some(({ title }) => /^english$/i.test(title));
  const texts = new Map<string, string[]>();
  for (const { title, heading, body } of cells) {
    const text = asText(heading === null ? withoutExamples(body) : body);
    if (text === '' || (heading === null && hasEnglish)) continue;
    const language = UNNAMED_TASK.test(title)
      ? 'English'
      : title.charAt(0).toUpperCase() + title.slice(1).toLowerCase();
    if (!texts.get(language)?.push(text)) texts.set(language, [text]);
  }
  const tasks = [...texts].map(([language, parts]) => ({ language, text: parts.join('\n\n') }));
  if (tasks.length > 0)
    return { tasks, ruleText: tasks.find(({ language }) => language === 'English')?.text ?? '' };
  const described = findDocstrings(starter)
    .filter(({ name }) => name !== '')
    .map(({ name, text }) => {
      const [summary = '', ...rest] = withoutExamples(text.split('\n'));
      return { name, text: asText([summary.trim(), ...dedent(rest)]) };
    });
  const text = described.flatMap((part) => (part.text ? `\`${part.name}\`: ${part.text}` : [])).join('\n\n');
  // A rule holds for the whole file, so one that is stated for one function of several cannot be enforced.
  return {
    tasks: text ? [{ language: 'English', text }] : [],
    ruleText: described.length === 1 ? (described[0]?.text ?? '') : '',
  };
}

/** Tracebacks and `repr`s show the module's name, so the file's own is kept unless importing it would go wrong. */
function fileNameFor(moduleName: string | null, name: string): string {
  const isUsable = (stem: string) =>
    /^[a-z]\w{0,99}$/i.test(stem) && !STANDARD_MODULES.has(stem) && !KEYWORDS.has(stem);
  const derived = slugify(name).replaceAll('-', '_');
  return `${[moduleName ?? '', derived].find(isUsable) ?? `exercise_${derived}`}.py`;
}

function headingWarnings({ secret }: Layout): string[] {
  return secret.flatMap(({ role, title, body }) => {
    const cell = role.charAt(0).toUpperCase() + role.slice(1);
    const warnings = title.toLowerCase().includes(role)
      ? []
      : [`The heading "${excerpt(title)}" was read as \`${cell}\`.`];
    if (body.map(readHeading).some((heading) => heading?.form === 'cell')) {
      warnings.push(`A cell with an unknown title follows \`${cell}\`, and was kept secret as a part of it.`);
    }
    return warnings;
  });
}
