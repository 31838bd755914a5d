import { InputError } from '@docgrade/contract';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { textRow, workbook } from '../testing/workbook.ts';
import { readRoster } from './read-roster.ts';

const read = (text, options?) => readRoster(Buffer.from(text), 'roster.csv', options);
const nobody = {
  name: null,
  email: null,
  login: null,
  studentNumber: null,
  section: null,
  role: null,
  lmsId: null,
};

describe('exports', () => {
  test('Canvas: its id is kept apart, and its three other rows are skipped with reasons', async () => {
    const roster = await read(`Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (77),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Sample, Zoë",41,00123,zoe,Lab A,9,90
"Student, Test",99,,${'ab'.repeat(20)},Lab A,,`);
    expect(roster.people).toEqual([
      {
        ...nobody,
        row: 4,
        name: 'Zoë Sample',
        login: 'zoe',
        studentNumber: '00123',
        section: 'Lab A',
        lmsId: '41',
      },
    ]);
    expect(roster.skipped.map(({ row, reason }) => [row, reason])).toEqual([
      [2, expect.stringContaining('posting')],
      [3, expect.stringContaining('points possible')],
      [5, expect.stringContaining('test student')],
    ]);
    expect(roster.columns).toMatchObject({
      lmsId: 'ID',
      studentNumber: 'SIS User ID',
      login: 'SIS Login ID',
    });
  });

  test('Moodle: a suspended enrolment is skipped', async () => {
    const { people, skipped } = await read(
      'First name,Last name,ID number,Email address,Suspended\nSample,One,007,One@example.org,\nSample,Two,,two@example.org,Yes',
    );
    expect(people).toEqual([
      { ...nobody, row: 2, name: 'Sample One', email: 'one@example.org', studentNumber: '007' },
    ]);
    expect(skipped[0].reason).toContain('suspended');
  });

  test('Blackboard: UTF-16 text named .xls is read', async () => {
    const text =
      '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\r\n"One"\t"Sample"\t"s1"\t"01"\r\n"One_PreviewUser"\t"A"\t"a_previewuser"\t""';
    const { people } = await readRoster(Buffer.from(text, 'utf16le'), 'gc.xls');
    expect(people).toEqual([{ ...nobody, row: 2, name: 'Sample One', login: 's1', studentNumber: '01' }]);
  });

  test('Brightspace: ids lose their #', async () => {
    const { people } = await read(
      '\ufeffOrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#001,#s1,One,Sample,#',
    );
    expect(people).toEqual([{ ...nobody, row: 2, name: 'Sample One', login: 's1', studentNumber: '001' }]);
  });
});

describe('text as people save it', () => {
  test.each([
    'Name,Email\rSample One,a@example.org\r',
    'EMAIL;full_name\r\na@example.org;One, Sample\r\n;\r\n',
    'sep=|\nName|E-mail\nSample One|mailto:a@example.org',
    'Course: Python, autumn\nSection,A\n\nName\tEmail\n\nSample\u00a0One \t a@example.org',
    'Email, Name\na@example.org, "One, Sample" ',
    'Name;Vorname;E-Mail-Adresse\nOne;Sample;a@example.org',
    'Imię;Nazwisko;Adres e-mail\nSample;One;a@example.org',
    'Sample One,a@example.org',
    'Name,Contact\nSample One,Sample <a@example.org>',
  ])('reads %j', async (text) => {
    expect((await read(text)).people).toMatchObject([{ name: 'Sample One', email: 'a@example.org' }]);
  });

  test.each([
    ['utf-16be', 'Żółć Próbka'],
    ['utf-16le', 'Żółć Próbka'],
    ['windows-1252', 'Zoë Muñoz Åström'],
    ['windows-1250', 'Łucja Próbka Wiśnia'],
    ['windows-1250', 'Čačak Đurić'],
    ['windows-1257', 'Šiaulių Pavyzdys'],
    ['iso-8859-2', 'Łąka Wiśnia'],
    ['macintosh', 'Zoë Müller André'],
    ['windows-1251', 'Пример Студент'],
    ['shift_jis', '見本 さくら'],
    ['gbk', '示例 学生'],
  ])('recognises %s', async (encoding, name) => {
    const { people, warnings } = await read(iconv.encode(`Name,Login\n${name},s1`, encoding));
    expect(people[0].name).toBe(name);
    expect(warnings).toEqual(
      encoding.startsWith('utf') ? [] : [expect.stringContaining(`read as ${encoding}`)],
    );
  });

  test('a name that another code page would spell otherwise is shown both ways', async () => {
    const { warnings } = await read(iconv.encode('Name,Login\nZoë,s1\nIbañez,s2', 'windows-1252'));
    expect(warnings).toEqual([
      expect.stringMatching(/read as windows-1252.*windows-1250.*"Ibańez" on line 3/),
    ]);
  });

  test('a stray byte in UTF-8 spoils only its own word, which is named', async () => {
    const bytes = Buffer.concat([
      Buffer.from('Name,Login\nZoë Müller,s1\nAndr'),
      Buffer.from('\xe9,s2', 'latin1'),
    ]);
    const { people, warnings } = await read(bytes);
    expect(people[0].name).toBe('Zoë Müller');
    expect(warnings).toEqual([expect.stringContaining('on line 3')]);
  });

  test('a chosen encoding and chosen columns win', async () => {
    const roster = await read(iconv.encode('Who,Key,Group,Name\nŠą,k1,A,x', 'windows-1257'), {
      encoding: 'windows-1257',
      columns: { name: 'who', login: 2, section: null },
    });
    expect(roster).toMatchObject({ people: [{ ...nobody, name: 'Šą', login: 'k1' }], warnings: [] });
  });

  test('each bad row is reported under its number, and the good ones are kept', async () => {
    const { people, skipped, warnings } = await read(`Name,Email,Student ID,Role
A,a@example.org,="007",TA

B,A@example.org,2,
C,,1.23E+11,
D,d@example.org,1.23E+11,Teacher
E,not-an-address,,
F,f@example.org,,Observer
Name,Email,Student ID,Role
One, Sample,g@example.org,8,student
H,,N/A,`);
    expect(people).toMatchObject([
      { row: 2, studentNumber: '007', role: 'assistant' },
      { row: 6, studentNumber: null, role: 'instructor' },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/Row 6.*1\.23E\+11/)]);
    expect(skipped.map(({ row, reason }) => `${row} ${reason}`)).toEqual(
      [
        /^4 Row 2 has the same email/,
        /^5 .*rounded/,
        /^7 .*not an email/,
        /^8 .*Observer/,
        /^9 .*header/,
        /^10 .*more cells/,
        /^11 .*no email/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('an ID column that only counts the rows is no student number', async () => {
    const { columns } = await read('ID,Email\n1,a@example.org\n2,b@example.org');
    expect(columns).toEqual({ email: 'Email' });
  });
});

describe('workbooks', () => {
  test('numbers read as the sheet shows them', async () => {
    const cells = [
      '<c s="1"><v>123</v></c>',
      '<c s="2"><v>1234</v></c>',
      '<c><v>1.23456789012E+11</v></c>',
      '<c><v>1.23456789012345E+17</v></c>',
    ];
    const roster = await read(
      workbook({ A: textRow('Student ID') + cells.map((cell) => `<row>${cell}</row>`).join('') }),
    );
    expect(roster.people.map((person) => person.studentNumber)).toEqual([
      '000123',
      'S012-34',
      '123456789012',
    ]);
    expect(roster.skipped).toMatchObject([{ row: 5, reason: expect.stringContaining('rounded') }]);
  });

  test('the first visible sheet with a roster is read, with rich text and gaps', async () => {
    const person =
      '<row r="1000000"><c r="A1000000" t="s"><v>0</v></c><c r="C1000000" t="str"><f>X</f><v>s1</v></c></row>';
    const roster = await read(
      workbook(
        {
          Hidden: textRow('Login') + textRow('old'),
          Notes: textRow('Welcome'),
          People: textRow('Name', 'Note', 'Login') + person,
        },
        '<si><r><t>Sample</t></r><r><t> </t></r><r><t>&amp; One</t></r><rPh><t>x</t></rPh></si>',
      ),
    );
    expect(roster.people).toEqual([{ ...nobody, row: 1_000_000, name: 'Sample & One', login: 's1' }]);
    expect(roster.warnings).toEqual([expect.stringContaining('"People"')]);
  });
});

describe('unusable files', () => {
  test.each([
    ['empty-file', () => ' \n,,\n'],
    ['no-identifier-column', () => 'Name,Score\nSample One,3'],
    ['malformed-csv', () => 'Name,Email\n"Sample,a@example.org\nB,b@example.org'],
    ['unsupported-roster-format', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['unsupported-roster-format', () => zipSync({ 'content.xml': new Uint8Array(1) })],
    ['unsupported-roster-format', () => '<!DOCTYPE html><title>Sign in</title>'],
    [
      'roster-too-large',
      () =>
        workbook(
          { A: `<row>${'<c t="s"><v>0</v></c>'.repeat(90)}</row>`.repeat(200) },
          `<si><t>${'a'.repeat(500)}</t></si>`,
        ),
    ],
    ['damaged-workbook', () => workbook({ A: textRow('Login') }).subarray(0, 200)],
    ['roster-too-large', () => `Login\n${'a\n'.repeat(20_001)}`],
    ['roster-too-large', () => Buffer.alloc(6 * 2 ** 20, 'a')],
    ['roster-too-large', () => zipSync({ 'xl/workbook.xml': new Uint8Array(21 * 2 ** 20) }, { level: 1 })],
  ])('%s (%#)', { timeout: 30_000 }, async (code, content) => {
    await expect(read(content())).rejects.toMatchObject({ name: 'InputError', code });
  });

  test('a wrong option is named', async () => {
    await expect(read('Login\na', { columns: { email: 'Post' } })).rejects.toThrow('no column "Post"');
    await expect(read('Login\na', { encoding: 'klingon' })).rejects.toThrow('"klingon" is not an encoding');
  });

  test('any bytes give a roster or an InputError', async () => {
    const pieces = fc.constantFrom(
      'Email',
      'Name',
      ',',
      ';',
      '"',
      '\n',
      'a@example.org',
      ' ',
      'sep=',
      '\xe9',
    );
    const content = fc.oneof(
      fc.uint8Array(),
      fc.array(pieces, { size: 'medium' }).map((parts) => Buffer.from(parts.join(''), 'latin1')),
    );
    await fc.assert(
      fc.asyncProperty(content, (bytes) => read(bytes).then(Boolean, (error) => error instanceof InputError)),
      { seed: 1, numRuns: 300 },
    );
  });
});
