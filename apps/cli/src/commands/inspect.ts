import type { Chapter, PreparedExercise } from '@docgrade/contract';
import { readChapters } from '@docgrade/exercise';
import { checkLesson, prepareExercise } from '@docgrade/grader';
import { Command } from 'commander';
import { withLocalSandboxes } from '../local-sandboxes.ts';
import { readSources } from '../read-sources.ts';
import type { Report, ReportedExercise } from '../terminal/format-import-report.ts';
import { formatImportReport, jsonLine } from '../terminal/index.ts';
import { startStatusLine } from '../terminal/status-line.ts';

function toReported({ exercise, ...found }: PreparedExercise, chapter: Chapter): ReportedExercise {
  const { slug, name, starter, unenforced, listed } = exercise;
  const { questions, rules, warnings, draftReasons, referenceStatus } = found;
  return {
    slug,
    name,
    chapter: chapter.slug,
    starter,
    questions,
    rules,
    unenforced,
    listed,
    warnings,
    draftReasons,
    referenceStatus,
  };
}

async function inspect(paths: string[]): Promise<Report> {
  const { chapters, warnings } = readChapters(await readSources(paths));
  return withLocalSandboxes(async (sandboxes, limit) => {
    const total = chapters.flatMap(({ exercises }) => exercises).length;
    const status = startStatusLine();
    let done = 0;
    const exercises = chapters.flatMap((chapter) =>
      chapter.exercises.map(async (exercise) => {
        const prepared = await limit(() => prepareExercise(exercise, sandboxes));
        status.show(`Running exercise ${++done} of ${total}`);
        return toReported(prepared, chapter);
      }),
    );
    const lessons = chapters.map(async ({ slug, title, lesson }) => {
      const lessonFindings = await limit(() => checkLesson(lesson, sandboxes));
      return { slug, title, hasLesson: lesson.length > 0, lessonFindings };
    });
    const found = await Promise.all([Promise.all(exercises), Promise.all(lessons)]).finally(status.clear);
    return {
      exercises: found[0],
      chapters: found[1],
      warnings: [...warnings, ...chapters.flatMap((one) => one.warnings)],
    };
  });
}

export function inspectCommand(): Command {
  return new Command('inspect')
    .description('show what importing course material would find: exercises, rules and warnings')
    .argument('<file...>', 'exercise files, pages, folders or zips')
    .option('--json', 'print one JSON report')
    .action(async (paths: string[], { json }: { json?: boolean }) => {
      const report = await inspect(paths);
      console.log(json ? jsonLine(report) : formatImportReport(report));
    });
}
