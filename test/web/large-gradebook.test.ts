import { endpoints } from '@docgrade/contract';
import { describe, expect, test } from 'vitest';
import { filesOf, openClassroom } from '../support/classroom.ts';
import { canBrowse, expectText, useSite } from './testing/browser.ts';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

const exercise = (number: number) =>
  `# %% About\n# - Name: Task ${number}\n\n# %% Doctests\n"""\n>>> result\n${number}\n"""\n\n# %% Result\nresult = ...\n`;

describe.runIf(canBrowse)('a gradebook of 500 students by 100 exercises', () => {
  const site = useSite();

  test('renders only what is in view, and can be crossed, sorted, searched and filtered', {
    timeout: 300_000,
  }, async () => {
    const room = await openClassroom(site.stack, { 'tasks.py': numbers(100).map(exercise).join('\n') });
    const roster = numbers(500).map((n) => `Sample Student ${n},s${n}@example.org,Lab ${n % 5}`);
    const files = filesOf({ 'roster.csv': ['Name,Email,Section', ...roster].join('\n') });
    const { added } = await room.instructor.call(endpoints.importRoster, { params: room, files });
    const params = { course: room.course, slug: 'task-100', userId: added[249].userId };
    await room.instructor.call(endpoints.setOverride, { params, body: { points: 1 } });

    const page = await site.signedIn(room.instructor);
    await page.goto(`/courses/${room.course}/gradebook`);
    const grid = page.getByRole('grid');
    const names = grid.getByRole('rowheader');
    const expectFewCells = async () =>
      expect(await grid.locator('[aria-colindex]').count()).toBeLessThan(800);
    await expectText(names.first(), 'Sample Student 1\n');
    expect([await grid.getAttribute('aria-rowcount'), await grid.getAttribute('aria-colcount')]).toEqual([
      '501',
      '102',
    ]);
    await expectFewCells();

    await grid.press('Control+End');
    const frame = await grid.boundingBox();
    const isInView = async (selector: string) => {
      const { x, y, width, height } = await grid.locator(selector).boundingBox();
      return (
        x >= frame.x &&
        y >= frame.y &&
        x + width <= frame.x + frame.width &&
        y + height <= frame.y + frame.height
      );
    };
    for (const [row, column] of [
      [501, 102],
      [501, 1],
      [1, 102],
      [1, 1],
    ]) {
      await expect.poll(() => isInView(`[aria-rowindex="${row}"] [aria-colindex="${column}"]`)).toBe(true);
    }
    await expectText(names, 'Sample Student 495');
    await expectFewCells();

    const last = grid.getByRole('columnheader', { name: /Task 100/ });
    await last.click();
    await expect.poll(() => last.getAttribute('aria-sort')).toBe('ascending');
    await expectText(names.last(), 'Sample Student 250');
    await grid.press('Enter');
    await grid.press('ArrowDown');
    await expectText(names.first(), 'Sample Student 250');

    await page.getByLabel('Section').selectOption('Lab 2');
    await expectText(page.getByRole('status'), '100 students');
    await page.getByLabel('Search students').fill('497');
    await expect.poll(() => names.allInnerTexts()).toEqual(['Sample Student 497\nLab 2']);
  });
});
