import { indentOf, isBlank } from '../text/lines.ts';
import { MAX_LENGTH } from './wording.ts';

export interface Sentence {
  text: string;
  /** The list items or headings that it is nested under, outermost first. */
  parents: string[];
  /** The sentences before it in its item or paragraph, nearest last. */
  before: string[];
  /** Whether it is the first of an item or paragraph. */
  isFirst: boolean;
}

interface Item {
  lines: string[];
  depth: number;
  /** Whether only a line break parts it from the item before. */
  isRunOn: boolean;
  /** Whether it follows a line that ends with a colon, or another such item. */
  isUnder: boolean;
}

const MARK = /^\s*(?:((?:\d{1,3}|[#X])[.)]|\(\d{1,2}\))|(\(?[a-z][.)])|[-*•+–·▪◦✓✔✗✘❌→]|[-=]{1,2}>)\s+/;
const RULER = /^[-=*#~_+\s]+$/;
const MAX_DEPTH = 6;
const MAX_BEFORE = 8;

/** "Question 1: add_up", "Part B", "Q3". */
export const QUESTION_HEADING =
  /^(?:(?:[Qq]uestion|QUESTION|[Pp]roblem|PROBLEM|[Pp]art|PART|[Ee]xercise|EXERCISE|[Tt]ask|TASK|[Ff]unction|[Ss]ection|[Cc]hallenge) ?#?(?:\d{1,3}[a-zA-Z]?|[A-Za-z]|[IVX]{1,4}|[Oo]ne|[Tt]wo|[Tt]hree|[Ff]our|[Ff]ive)|(?:Q|Ex\.? ?)\d{1,3}[a-z]?)(?:\.\d{1,2})?(?:$| ?[-–—:.()[]| [A-Z`]| \w+[_(])/;
const LABEL = /^[A-Z][\w -]{0,40}:$/;
const HINT_LABEL = /^(?:hint|tip)s?(?: \d)?:$/i;
/** These end a hint. Any other label, such as "Instead:", goes on with it. */
const SECTION =
  /^(?:hint|tip|note|important|warning|restriction|requirement|constraint|rule|precondition|arg|param|return|raise|example|not allowed|forbidden|do not|don't|you (?:may not|must|cannot|are not))/i;
const OPENER =
  /^(?:\(?(?!Python|True|False|None)[A-Z][a-z']+[ ,]|(?:DO NOT|DO not|DON'T|NO|YOU|USE|do not|don't|you (?:may|must|are|can)) |[:@][a-z]+(?: \w+){0,2} ?:|[A-Z][A-Za-z]{2,14}(?: \d)?:|\S+ (?:->|=>|==))/;
/** A line that ends so goes on in the next, even if that begins with a capital. */
const OPEN_END =
  /(?:,|\b(?:and|but|n?or|an?|the|any|of|in|to|for|from|with|without|as|like|if|when|that|you|we|use|using|call|not|are|is))$/i;

/** The sentences of a passage, with wrapped lines joined and list marks removed. */
export function readSentences(lines: readonly string[]): Sentence[] {
  const open: { text: string; depth: number }[] = [];
  let before: string[] = [];
  return readItems(lines).flatMap(({ lines: wrapped, depth, isRunOn }) => {
    while ((open.at(-1)?.depth ?? -1) >= depth || open.length > MAX_DEPTH) open.pop();
    const parents = open.map(({ text }) => text);
    const texts = splitSentences(
      wrapped.join(' ').replace(/\s+/g, ' ').replace(/[‘’]/g, "'").replaceAll('``', '`'),
    );
    const last = texts.at(-1) ?? '';
    open.push({ text: (last.endsWith(':') ? last : texts.join(' ')).slice(0, MAX_LENGTH), depth });
    if (!isRunOn) before = [];
    return texts.map((text, index) => {
      const sentence = { text, parents, before, isFirst: index === 0 };
      before = [...before.slice(-MAX_BEFORE), text.slice(0, MAX_LENGTH)];
      return sentence;
    });
  });
}

function readItems(lines: readonly string[]): Item[] {
  const items: Item[] = [];
  let current: Item | undefined;
  let margin = 0;
  let inHint = false;
  for (const line of lines) {
    if (isBlank(line) || RULER.test(line)) {
      current = undefined;
      continue;
    }
    const mark = MARK.exec(line);
    const text = undecorated(line.slice(mark?.[0].length));
    const above = current?.lines.at(-1) ?? '';
    const isUnder = above.endsWith(':');
    const isOpenEnded = OPEN_END.test(above.slice(-12));
    const startsAnew =
      isUnder ||
      (current?.isUnder === true && isBare(above) && isBare(text)) ||
      (OPENER.test(text) && !isOpenEnded) ||
      LABEL.test(text) ||
      QUESTION_HEADING.test(text) ||
      (QUESTION_HEADING.test(above) && above.length < 50 && /^[A-Z]/.test(text));
    if (current && !mark && !startsAnew) {
      current.lines.push(text);
      continue;
    }
    // A copied page may have lost the indentation, and then the kind of mark is all that shows the nesting.
    const rank = !mark ? 0 : mark[1] ? 1 : mark[2] ? 2 : 3;
    const own = indentOf(line) * 8 + rank * 2;
    // The lines right under "Hint:" belong to it, however they are indented.
    const isLabelled = /^[A-Z]\w+:/.test(text) || LABEL.test(text);
    const staysInHint: boolean = inHint && current !== undefined && !(isLabelled && SECTION.test(text));
    inHint = staysInHint || HINT_LABEL.test(text);
    if (!current || (isLabelled && !staysInHint) || QUESTION_HEADING.test(text)) margin = 0;
    else if (isUnder && !mark && own <= current.depth && current.depth % 8 === 0) margin = current.depth + 1;
    const depth = Math.max(own, margin);
    current = {
      lines: [text],
      depth,
      isRunOn: !mark && depth === current?.depth,
      isUnder: isUnder || (current?.isUnder ?? false),
    };
    items.push(current);
  }
  return items;
}

/** An item of a list that has no marks. */
const isBare = (line: string): boolean => line.length < 30 && !/[.,]$| .* /.test(line);

/** Without the ornaments of a banner: `### Problem 2 ###`. */
function undecorated(line: string): string {
  const text = line.trim().replace(/^(?:#+|[-=*~!]{3,}|\*\* |['|] )\s*/, '');
  let end = text.length;
  while (end > 0 && '-=*#~'.includes(text.charAt(end - 1))) end--;
  const isOrnament = text.length - end > 2 || text.charAt(end) === '#';
  return isOrnament ? text.slice(0, end).trimEnd() : text;
}

function splitSentences(text: string): string[] {
  const sentences = [''];
  const parts = text.split('`');
  for (const [index, part] of parts.entries()) {
    const isCode = index % 2 === 1 && index < parts.length - 1;
    const [first = '', ...rest] = isCode
      ? [part]
      : part.split(
          /(?<=[.!?][)*"]{0,2})(?<!\b(?:[eE]\.g|[iI]\.e|ie|eg|ex|vs)\.|\.\.) (?=[(*]{0,2}[A-Z]|(?:do|don't|you|no|use) |$)/,
        );
    sentences.push(`${sentences.pop()}${index > 0 ? '`' : ''}${first}`);
    for (const sentence of rest) sentences.push(sentence);
  }
  return sentences;
}
