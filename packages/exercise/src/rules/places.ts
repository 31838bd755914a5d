import { roleOf } from '../layout/roles.ts';
import { isBareString, readStatements } from '../python/statements.ts';
import { type Definition, openOnes } from './outline.ts';
import { type Passage, readPassages } from './passages.ts';
import { QUESTION_HEADING, readSentences, type Sentence } from './sentences.ts';

/** What a sentence binds by where it stands: the file, some definitions, or a part that cannot be told. */
export type Place = 'file' | 'unknown' | readonly string[];

export interface PlacedSentence extends Sentence {
  place: Place;
  /** The first line of its passage, from 0. */
  line: number;
  /** The title of its cell, or ''. */
  cell: string;
  /** Whether it is a comment outside the task's cell. */
  isComment: boolean;
  isInCode: boolean;
  /** A comment outside the task and the student's own definitions may only explain the given code. */
  isRemark: boolean;
}

const UNANSWERED = /^\w+ *= *(?:\.\.\.|None|_+)/;
const ABOUT_NEXT = /\b(?:this|write an?|the following|the next)(?: recursive| python)? function\b/i;

/** The definitions that a text names first: one, or several in a row as in "`up` and `down`". */
export type NameFinder = (text: string) => string[];

/** Every sentence of the file, with the definitions that it stands in, over, or under the heading of. */
export function placeSentences(
  starter: string,
  outline: readonly Definition[],
  namesIn: NameFinder,
): PlacedSentence[] {
  const lines = starter.split('\n');
  const passages = readPassages(starter).map((passage) => ({
    ...passage,
    sentences: readSentences(passage.lines),
  }));
  const owners = ownersByLine(outline);
  const starts = new Map(
    outline.flatMap((top) => [top, ...top.methods]).map((definition) => [definition.start, definition]),
  );
  const open = new Set(openOnes(outline));
  const headings = passages.flatMap(({ sentences, isInCode }) =>
    isInCode ? [] : sentences.filter(isHeading),
  );
  const next = nextDefinitions(passages, lines, starts);
  const code = readStatements(starter).filter((one) => one.indent === 0 && !isBareString(one));
  const firstCode = code.find(
    ({ tokens }) => !/^(?:import|from|__\w+__)$/.test(tokens[0]?.text ?? ''),
  )?.start;
  const answers = open.size + code.filter(({ start }) => UNANSWERED.test(lines[start] ?? '')).length;
  const isOneTask = answers === 1 && outline.length === 0;
  let heading: { place: Place; isBanner: boolean } | null = null;
  return passages.flatMap((passage, index) => {
    const { sentences, start, end, cell, isComment, isInCode } = passage;
    const isTask = cell !== '' && ['task', 'rules', 'hints'].includes(roleOf(cell));
    const isHeader = end < (firstCode ?? Infinity) || (end === firstCode && (answers <= 1 || !isComment));
    const below = next[index];
    const sitsOn = isTask || (!isComment && index === 0) ? undefined : starts.get(end);
    // An indented comment ends the function above it, unless it stands between a class's methods.
    const holder = owners.get(start);
    const isOverMethod = isComment && sitsOn !== undefined && holder?.methods.includes(sitsOn) === true;
    const owner = isInCode && !isOverMethod ? holder : (sitsOn ?? holder);
    const standing = (): Place => {
      if (owner) return [owner.name];
      const isAboutNext = isComment && below && sentences.some(({ text }) => ABOUT_NEXT.test(text));
      if (isTask || isOneTask || (isHeader && !heading?.isBanner && !isAboutNext)) return 'file';
      return below ? [below.name] : isHeader ? (heading?.place ?? 'file') : 'unknown';
    };
    let place = isInCode && !owner ? 'unknown' : standing();
    const isRemark = isComment && !isTask && !(owner ?? below)?.isOpen && !isHeader;
    const lastHeading = sentences.findLast(isHeading);
    const isAlone = sentences.find(isHeading) === lastHeading;
    return sentences.map((sentence, at) => {
      if (!isInCode && isHeading(sentence)) {
        const isTitle = headings.length === 1 && isHeader && (open.size <= 1 || (index <= 1 && at <= 1));
        const isBanner = sentence === lastHeading && (isComment || index > 0) && !isTask;
        const named = namesUnder(sentences, at, namesIn);
        if (isTitle) place = namesIn(sentence.text).length > 0 && open.size > 1 ? named : 'file';
        else if (isBanner && isAlone && below && namesIn(sentence.text).length === 0)
          place = sitsOn || open.has(below) ? [below.name] : named.length > 0 ? named : 'unknown';
        else place = named.length > 0 ? named : 'unknown';
        heading = isTitle ? null : { place, isBanner };
      }
      return { ...sentence, place, line: start, cell, isComment: isComment && !isTask, isInCode, isRemark };
    });
  });
}

export const isHeading = ({ text, isFirst }: Sentence): boolean => isFirst && QUESTION_HEADING.test(text);

/** A heading that names no function leaves that to its first sentences. */
function namesUnder(sentences: readonly Sentence[], at: number, namesIn: NameFinder): string[] {
  for (const [index, sentence] of sentences.slice(at, at + 4).entries()) {
    if (index > 0 && isHeading(sentence)) break;
    const names = namesIn(sentence.text);
    if (names.length > 0) return names;
  }
  return [];
}

function ownersByLine(outline: readonly Definition[]): Map<number, Definition> {
  const owners = new Map<number, Definition>();
  for (const definition of outline.flatMap((top) => [top, ...top.methods]))
    for (let line = definition.start; line < definition.end; line++) owners.set(line, definition);
  return owners;
}

/** For each passage, the definition that follows it with only prose between them. */
function nextDefinitions(
  passages: readonly Passage[],
  lines: readonly string[],
  starts: ReadonlyMap<number, Definition>,
): (Definition | undefined)[] {
  let later: { start: number; next: Definition | undefined } | undefined;
  return passages
    .toReversed()
    .map(({ start, end }) => {
      let line = end;
      while (lines[line]?.trim() === '') line++;
      later = { start, next: starts.get(line) ?? (later?.start === line ? later.next : undefined) };
      return later.next;
    })
    .reverse();
}
