/** What a line of prose says that its question is worth. An optional one is worth 0. */
export type Worth = { points: number } | 'optional';

const NUMBER = String.raw`(\d{1,4}(?:\.\d{1,2})?)`;
const UNIT = '(?:points?|pts?|marks?)\\.?';
const NOUN = '(?:question|problem|exercise|task|part|challenge|function|class)';
const OPTIONAL = '(?:optional|extra[ -]credit|just for fun|ungraded|not graded)';
const pattern = (source: string, flags = 'i') => new RegExp(source, flags);

/** "Question 2:", "Q3", "1." */
const LABEL = pattern(
  String.raw`^(?:(?:${NOUN}|q|ex)\.? ?#?\d{1,3}(?:\.\d{1,2})?[a-z]?\b|\d{1,2}[.)](?= ))[-–—:.,) ]*`,
);

const POINTS = [
  pattern(String.raw`[([] ?(?:worth )?${NUMBER} ?${UNIT} ?[)\]]`),
  pattern(String.raw`(?:^|[.([] ?)(?:Points|POINTS|Marks): ?${NUMBER}[.)\]]?$`, ''),
  pattern(`^(?:worth )?${NUMBER} ?${UNIT}(?:$|:| [-–—] )`),
  pattern(`(?:^|\\. )this (?:${NOUN} |one )?is worth ${NUMBER} ?${UNIT}`),
];
/** Only in a heading: "Question 1: add_up - 3 points". */
const TRAILING_POINTS = pattern(`[-–—:,] ?${NUMBER} ?${UNIT}$`);

const BRACKETED = String.raw`[([] ?(?:${NUMBER} ?${UNIT},? )?${OPTIONAL}(?: ${NOUN})?(?:[,:;] [^)\]]{0,30})?!? ?[)\]]`;
const OPTIONALS = [
  pattern(`(?:^|[.!?] )${BRACKETED}`),
  pattern(String.raw`[([](?:Optional|OPTIONAL|[Ee]xtra [Cc]redit|[Jj]ust for [Ff]un)[)\]][.:]?$`, ''),
  // "Optional: you may add a helper" is advice within a question.
  pattern(
    String.raw`^(?:for )?${OPTIONAL}(?: ${NOUN})?(?: \d{1,3})?(?:$| ?[([]\d|(?:[:.!,]| [-–—])(?! ?(?:you|use|if|pass|it)\b))`,
  ),
  pattern(
    `(?:^|[.!] )this (?:${NOUN} |one )?is (?:an? |for |entirely |completely )?${OPTIONAL}(?: ${NOUN})?(?:$|[.,;:!]| and)`,
  ),
];
/** Only in a heading: "Question 4: add_up (optional)". */
const OPTIONAL_ANYWHERE = pattern(`${BRACKETED}|[-–—:,] ?${OPTIONAL}$`);

const RUN = pattern(
  `^(?:(?:part|section) \\w{1,4}[-–—:. ]+)?\\(?${OPTIONAL}\\)?(?: [a-z]+)? (?:${NOUN}s|section|practice)\\b[^a-z]*$|` +
    `^(?:part|section) \\w{1,4}\\b.{0,40}${BRACKETED}|^(?:[a-z]+ )?${NOUN}s ${BRACKETED}|` +
    `^(?:(?:all )?(?:of )?(?:the )?(?:(?:following|remaining) ${NOUN}s|${NOUN}s below|rest)|everything below)(?: this (?:line|point))? (?:is|are) ${OPTIONAL}`,
);

/** Without the `#`, `=` and `*` that make a banner of it. */
export const undecorated = (line: string): string =>
  line
    .trim()
    .slice(0, 300)
    .replace(/^[-#=*~_%•\s]+|[-#=*~_\s]+$/g, '');

export const hasLabel = (text: string): boolean => LABEL.test(text);

export const withoutLabel = (text: string): string => text.replace(LABEL, '');

/** "Optional questions", "The problems below are just for fun". */
export const opensOptionalRun = (text: string): boolean => RUN.test(text);

/** "Required questions", "Part 3". */
export const opensSection = (text: string): boolean =>
  /^(?:(?:required|mandatory|graded)\b|(?:part|section|phase) \w{1,4}\b|end (?:of )?(?:the )?(?:optional|extra))/i.test(
    text,
  );

/** Strict, because a weight read into "returns 3 points" or "an optional argument" would move grades. */
export function readWorth(line: string, isHeading = hasLabel(line)): Worth | null {
  const text = withoutLabel(line);
  if ([...OPTIONALS, ...(isHeading ? [OPTIONAL_ANYWHERE] : [])].some((form) => form.test(text)))
    return 'optional';
  const digits = [...POINTS, ...(isHeading ? [TRAILING_POINTS] : [])]
    .map((form) => form.exec(text)?.[1])
    .find(Boolean);
  return digits ? { points: Number(digits) } : null;
}
