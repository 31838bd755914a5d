import { describe, expect, it } from 'vitest';
import { canSandbox, cells, useGrader } from './harness.ts';

const AREA = cells({ Tests: '>>> area(3)\n9', Result: 'def area(side): ...' });
const ANSWER = 'def area(side):\n    return side * side\n';

describe.runIf(canSandbox)("a notebook's export", () => {
  const { grade } = useGrader();

  it('passes, and its magics, shell lines and displays do nothing and bind no name', async () => {
    const result = await grade(
      AREA,
      `# In[1]:
get_ipython().run_line_magic('matplotlib', 'inline')
get_ipython().run_cell_magic('time', '', 'print("ran")\\n')
get_ipython().system('echo ran')
files = get_ipython().getoutput('ls')
${ANSWER}display(area(2), raw=True)
print(files, {'display', 'get_ipython'} & set(globals()))`,
    );
    expect(result).toMatchObject({ verdict: 'passed', output: '[] set()\n' });
  });

  it('keeps its own `display`', async () => {
    const { output } = await grade(AREA, `# In[1]:\n${ANSWER}display = print\ndisplay('mine')`);
    expect(output).toBe('mine\n');
  });

  it('is not given a `display` that the task asks for', async () => {
    const task = cells({ Tests: '>>> display([])\n>>> area(3)\n9', Result: '' });
    expect((await grade(task, `# In[1]:\n${ANSWER}`)).verdict).toBe('failed');
  });

  it('is the only kind of file that gets these names', async () => {
    expect((await grade(AREA, `${ANSWER}display(1)`)).error?.message).toMatch(/^NameError/);
  });
});
