import { probeSeconds } from '../data/hard-coded.ts';
import { holdsAsConstants } from '../data/held-constants.ts';
import { MUTATIONS } from '../data/mutations.ts';
import type { Derivation } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { isLiteral, TEMPLATES } from '../python/literal.ts';
import { type Edit, SourceText } from '../python/source-text.ts';
import { asAssignment, child, children, descendants, FUNCTIONS, type Node, textOf } from '../python/tree.ts';
import { Reach } from '../rules/reach.ts';
import type { Execution, Executor } from '../runner/executor.ts';
import { NOT_RUN, type Outcome, stopOf } from '../runner/outcome.ts';
import type { Session } from '../runner/session.ts';
import { before, type ExampleFacts } from './examples.ts';

const MAX_CALLS = 8;
const MAX_TRIES = 32;
const MAX_FUNCTIONS = 30;
const MAX_TEXT = 400;
const MAX_LITERALS = 6;
const MAX_HANGS = 3;

interface Original {
  name: string;
  check: number;
  source: string;
  /** One list for each kind of change. */
  varied: string[][];
}

function varied(call: Node, text: string): string[][] {
  const source = new SourceText(text);
  const literals = descendants(call, (node) => !isLiteral(node) && !TEMPLATES.includes(node.type)).filter(
    isLiteral,
  );
  return MUTATIONS.map((mutation) =>
    literals.slice(0, MAX_LITERALS).map((literal) => source.edited(mutation(literal, source))),
  );
}

/** A call's text with the literal in place of each name that an earlier example set to one. Null if it needs any other. */
function standingAlone(call: Node, source: SourceText, earlier: ExampleFacts[]): string | null {
  const edits: Edit[] = [];
  for (const node of descendants(call)) {
    const binder = earlier.findLast(
      ({ binds }) => node.type === 'Name' && binds.includes(textOf(node, 'id')),
    );
    if (!binder || !node.at) continue;
    const [statement] = children(binder.tree, 'body');
    const given = statement && asAssignment(statement);
    if (!given?.value.at || given.name !== node.id || !isLiteral(given.value)) return null;
    const text = new SourceText(binder.example.source).slice(given.value.at);
    edits.push({ ...source.range(node.at), text: given.value.type === 'Tuple' ? `(${text})` : text });
  }
  return call.at ? source.slice(call.at, edits) : null;
}

/** The calls of these functions in the examples. */
async function findOriginals(
  session: Session,
  facts: ExampleFacts[],
  functions: string[],
): Promise<Original[]> {
  const calleeOf = (node: Node) => (node.type === 'Call' ? textOf(child(node, 'func'), 'id') : '');
  const isWanted = (node: Node) => functions.includes(calleeOf(node));
  const originals: Original[] = [];
  for (const [check, { example, tree, kind, binds }] of facts.entries()) {
    if (example.expectedException !== null || (kind === 'set-up' && binds.length === 0)) continue;
    for (const call of descendants(tree, (node) => !isWanted(node)).filter(isWanted)) {
      const source = standingAlone(call, new SourceText(example.source), before(facts, check));
      if (source === null || source.length > MAX_TEXT) continue;
      const parsed = await session.parse(source);
      const [statement] = parsed.kind === 'tree' ? children(parsed.tree, 'body') : [];
      if (statement)
        originals.push({ name: calleeOf(call), check, source, varied: varied(statement, source) });
    }
  }
  return originals;
}

/** Takes from each kind of change and each example in turn, so that a bound leaves some of each. */
function candidatesFor(originals: Original[]): string[] {
  const lists = MUTATIONS.flatMap((_, kind) => originals.slice(0, 4).map((one) => one.varied[kind] ?? []));
  const inTurn = [...Array(MAX_LITERALS).keys()].flatMap((place) =>
    lists.flatMap((list) => list[place] ?? []),
  );
  const isOriginal = (call: string) => originals.some(({ source }) => source === call);
  return [...new Set(inTurn)].filter((call) => !isOriginal(call)).slice(0, MAX_TRIES);
}

function outputOf(outcome: Outcome): string | null {
  if (outcome.kind !== 'ran' || outcome.raised) return null;
  const { output } = outcome;
  // An address differs between two right answers, and a NUL cannot be stored.
  return output === '' || output.length > MAX_TEXT || / at 0x|\0/.test(output) ? null : output;
}

/** The reference's output for each call. One that hangs is left out, with the rest of its function's if it happens again. */
async function consult(executor: Executor, reference: Program, lists: string[][], seconds: number) {
  const outputs = new Map<string, string | null>();
  let pending = lists;
  for (let hangs = 0; hangs <= MAX_HANGS && pending.some((list) => list.length > 0); hangs++) {
    const calls = pending.flat();
    const steps = calls.map((source) => [{ mode: 'example' as const, source: `${source}\n` }]);
    const { outcomes } = await executor.attempt(reference.source.text, steps, seconds);
    const stop = outcomes.findIndex((outcome) => stopOf(outcome) !== null);
    for (const [index, call] of calls.slice(0, stop < 0 ? undefined : stop).entries()) {
      outputs.set(call, outputOf(outcomes[index] ?? NOT_RUN));
    }
    pending =
      stop < 0 ? [] : pending.slice(pending.findIndex((list) => list.includes(calls[stop] ?? '')) + 1);
  }
  return outputs;
}

/** Varies the literal arguments of the visible examples, and keeps the calls that the reference answers twice alike. */
export async function deriveCalls(
  executor: Executor,
  facts: ExampleFacts[],
  { reference, execution }: { reference: Program; execution: Execution },
): Promise<Derivation[]> {
  const isWritten = (node: Node) => descendants(node).some((inner) => reference.own.has(inner));
  const written = reference.body.filter((node) => FUNCTIONS.includes(node.type) && isWritten(node));
  const functions = [...new Set(written.map((node) => textOf(node, 'name')))].slice(0, MAX_FUNCTIONS);
  const originals = await findOriginals(executor.session, facts, functions);
  const tried = functions.flatMap((name) => {
    const own = originals.filter((one) => one.name === name);
    const candidates = candidatesFor(own);
    return candidates.length > 0 ? { name, own, candidates } : [];
  });
  if (tried.length === 0) return [];

  const seconds = probeSeconds(executor, execution.seconds);
  const lists = tried.map(({ own, candidates }) => [...own.map(({ source }) => source), ...candidates]);
  const first = await consult(executor, reference, lists, seconds);
  // In another order, so that an answer which depends on earlier calls is found out.
  const answered = lists.map((list) => list.filter((call) => first.get(call)).reverse());
  const second = await consult(executor, reference, answered, seconds);
  const answer = (call: string) => (first.get(call) === second.get(call) ? first.get(call) : null);

  const reach = new Reach(reference.tree, new Set(), () => true);
  return tried.flatMap(({ name, own, candidates }) => {
    const known = own.flatMap(({ source }) => answer(source) ?? []);
    const calls = candidates.flatMap((source) => {
      const expected = answer(source);
      return expected ? { source: `${source}\n`, expected, isNew: !known.includes(expected) } : [];
    });
    if (calls.length === 0) return [];
    const news = calls.filter(({ isNew }) => isNew).slice(0, MAX_CALLS - 2);
    return {
      name,
      checks: [...new Set(own.map(({ check }) => check))],
      // What the reference holds too, an honest answer may. Where it holds both, a table is the answer.
      known:
        [known, own.map(({ source }) => source)].find((texts) => !holdsAsConstants(reach.of(name), texts)) ??
        [],
      calls: [...news, ...calls.filter(({ isNew }) => !isNew)].slice(0, MAX_CALLS),
    };
  });
}
