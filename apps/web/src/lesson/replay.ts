/** The most of the earlier examples that is sent along, well inside a scratch run's limit. */
const MAX_EARLIER_CHARACTERS = 30_000;

function newestThatFit(sources: string[]): string[] {
  let room = MAX_EARLIER_CHARACTERS;
  const first = sources.findLastIndex((source) => {
    room -= JSON.stringify(source).length + 1;
    return room < 0;
  });
  return sources.slice(first + 1);
}

/**
 * A program that runs a lesson's earlier examples in silence, for the names that they define, and then
 * answers each statement of `code` as Python's prompt would. A JSON string is also a Python string.
 */
export function replayProgram(earlier: string[], code: string): string {
  return `
import ast, contextlib, io, sys, traceback
scope = {'__name__': '__main__'}
for source in ${JSON.stringify(newestThatFit(earlier))}:
    with contextlib.suppress(BaseException), contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        exec(source, scope)

def report(error):
    print(''.join(traceback.format_exception_only(type(error), error)), end='')

try:
    statements = ast.parse(${JSON.stringify(code)}, '<example>').body
except SyntaxError as error:
    statements = []
    report(error)
for statement in statements:
    try:
        exec(compile(ast.Interactive([statement]), '<example>', 'single'), scope)
    except Exception as error:
        report(error)
`;
}
