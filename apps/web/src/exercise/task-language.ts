interface Task {
  /** In English, as the file names it. */
  language: string;
}

const englishNames = new Intl.DisplayNames(['en'], { type: 'language' });

function englishName(tag: string): string | undefined {
  try {
    return englishNames.of(new Intl.Locale(tag).language);
  } catch {
    // A browser on Linux may report a tag such as `en-US@posix`.
    return undefined;
  }
}

/** The language chosen before, else the first of the browser's that the file has, else English. */
export function chooseTask<T extends Task>(
  tasks: T[],
  chosen: string | null,
  browserTags: readonly string[],
): T | undefined {
  const wanted = [chosen, ...browserTags.map(englishName), 'English'];
  return (
    wanted.flatMap((name) =>
      tasks.filter((task) => task.language.toLowerCase() === name?.toLowerCase()),
    )[0] ?? tasks[0]
  );
}

/** The tag for a `lang` attribute, so that a screen reader pronounces the task. */
export function languageTag(language: string): string | undefined {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const tag = letters
    .flatMap((first) => letters.map((second) => first + second))
    .find((code) => englishNames.of(code) === language);
  return tag && Intl.getCanonicalLocales(tag)[0];
}
