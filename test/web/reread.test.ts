import { describe, expect, test } from 'vitest';
import { openPairRoom, PAIR } from '../support/two-questions.ts';
import { button, canBrowse, expectText, heading, useSite } from './testing/browser.ts';

describe.runIf(canBrowse)('staff', () => {
  const site = useSite();

  test('read an old exercise again with one button, reach the preview, and are told of a file that was cut off', async () => {
    const room = await openPairRoom(site.stack);
    await room.handIn(PAIR.right);
    const cutOff = `${PAIR.right}    # END SOLUTION\n\ndef triple(number):\n    return number * 3\n`;
    await site.stack.sql(
      `UPDATE "Exercise" SET edition = 1, source = jsonb_set(source::jsonb, '{reference}', to_jsonb($2::text))::text
       WHERE "courseId" = (SELECT id FROM "Course" WHERE slug = $1)`,
      [room.course, cutOff],
    );
    const page = await site.signedIn(room.instructor);
    await page.goto(`/courses/${room.course}`);
    await button(page, 'Read again and preview a regrade').waitFor();
    await button(page, 'Read again and preview a regrade').click();
    await button(page, 'Apply the changes').waitFor();
    await page.goto(`/courses/${room.course}`);
    await expectText(page.getByRole('note'), 'Its file was cut off');
    expect(await button(page, 'Read again and preview a regrade').count()).toBe(0);
  });

  test('make a counter-example a hidden test, and remove it', async () => {
    const room = await openPairRoom(site.stack);
    await room.handIn(PAIR.lucky);
    const page = await site.signedIn(room.instructor);
    await page.goto(`/courses/${room.course}/gradebook?student=${room.student.userId}&work=${PAIR.slug}`);
    await button(page, /^Make it a hidden test/)
      .first()
      .click();
    await expectText(page.getByRole('note'), 'This is a hidden test now.');
    await page.goto(`/courses/${room.course}/exercises/${PAIR.slug}/settings`);
    await button(page, /^Remove: double/).waitFor();
    await button(page, /^Remove: double/).click();
    await heading(page, 'Hidden tests that staff added').waitFor({ state: 'detached' });
  });
});
