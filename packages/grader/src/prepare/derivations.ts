import { probeSeconds } from '../data/hard-coded.ts';
import { holdsAsConstants } from '../data/held-constants.ts';
import { MUTATIONS } from '../data/mutations.ts';
import type { Derivation } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { isLiteral, TEMPLATES } from '../python/literal.ts';
import { SourceText } from '../python/source-text.ts';
import { child, descendants, FUNCTIONS, type Node, namesRead, textOf } from '../python/tree.ts';
import { Reach } from '../rules/reach.ts';
import type { Execution, Executor } from '../runner/executor.ts';
import { NOT_RUN, type Outcome, stopOf } from '../runner/outcome.ts';
import { before, type ExampleFacts } from './examples.ts';

const MAX_CALLS = 8;
const MAX_TRIES = 32;
const MAX_FUNCTIONS = 30;
const MAX_TEXT = 400;
const MAX_HANGS = 3;

interface Original {
  name: string;
  check: number;
  source: string;
  /** One list for each kind of change. */
  varied: string[][];
}

function varied(call: Node, source: SourceText): string[][] {
  const literals = descendants(call, (node) => !isLiteral(node) && !TEMPLATES.includes(node.type)).filter(
    isLiteral,
  );
  const { start, end } = source.range(call.at ?? [1, 0, 1, 0]);
  return MUTATIONS.map((mutation) =>
    literals.slice(0, 6).flatMap((literal) => {
      const edits = mutation(literal, source);
      const edited = source.edited(edits);
      return edits.length > 0 ? edited.slice(start, edited.length - (source.text.length - end)) : [];
    }),
  );
}

/** The calls of these functions that stand alone: they need no name that an earlier example made. */
function findOriginals(facts: ExampleFacts[], functions: string[]): Original[] {
  return facts.flatMap(({ example, tree, kind, binds }, check) => {
    if (example.expectedException !== null || (kind === 'set-up' && binds.length === 0)) return [];
    const made = [...before(facts, check).flatMap((one) => one.binds), ...binds];
    const calleeOf = (node: Node) => (node.type === 'Call' ? textOf(child(node, 'func'), 'id') : '');
    const calls = descendants(tree, (node) => !functions.includes(calleeOf(node)));
    const source = new SourceText(example.source);
    return calls.flatMap((call) => {
      const name = calleeOf(call);
      if (!functions.includes(name) || !call.at || namesRead(call).some((read) => made.includes(read)))
        return [];
      const text = source.slice(call.at);
      return text.length > MAX_TEXT ? [] : { name, check, source: text, varied: varied(call, source) };
    });
  });
}

/** Takes from each kind of change and each example in turn, so that a bound leaves some of each. */
function candidatesFor(originals: Original[]): string[] {
  const lists = MUTATIONS.flatMap((_, kind) => originals.slice(0, 4).map((one) => one.varied[kind] ?? []));
  const inTurn = [0, 1, 2, 3, 4, 5].flatMap((place) => lists.flatMap((list) => list[place] ?? []));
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
  const originals = findOriginals(facts, functions);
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
      // Where the reference is a table too, a table is the answer.
      known: holdsAsConstants(reach.of(name), known) ? [] : known,
      calls: [...news, ...calls.filter(({ isNew }) => !isNew)].slice(0, MAX_CALLS),
    };
  });
}
