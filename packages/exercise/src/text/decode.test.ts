import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { checkUploadText, decodeUpload } from '../index.ts';
import { exercisesOf, read, refusal, SAMPLE_NAMES, sample } from '../testing/material.ts';

const CODE = "word = 'żółć'\nif word:\n\tprint(word)\n";

const SAVINGS = {
  'with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'as UTF-16 LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'as UTF-16 BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'as UTF-16 LE without a BOM': (text) => iconv.encode(text, 'utf-16le'),
  'as UTF-16 BE without a BOM': (text) => iconv.encode(text, 'utf-16be'),
  'as UTF-32': (text) => iconv.encode(text, 'utf-32le', { addBOM: true }),
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'with a DOS end mark': (text) => Buffer.from(`${text}\x1a`),
};

describe('an upload', () => {
  it.each(Object.entries(SAVINGS))('saved %s gives the clean text', (_, save) => {
    expect(decodeUpload(save(CODE))).toBe(CODE);
  });

  it('is read by its coding line, which is then made true without moving a line', () => {
    const declared = (name) => `#!/usr/bin/python\n# -*- coding: ${name} -*-\n${CODE}`;
    expect(decodeUpload(iconv.encode(declared('cp1250'), 'cp1250'))).toBe(declared('utf-8'));
    expect(decodeUpload(Buffer.from(declared('latin-1')))).toBe(declared('utf-8'));
    expect(checkUploadText(declared('utf-7'))).toBe(declared('utf-8'));
    expect(checkUploadText('x = 1\n# coding: cp1250\n')).toContain('cp1250');
  });

  it.each([
    ["word = 'zażółć'\n", 'cp1250'],
    ["word = 'żyto'\n", 'cp1250'],
    ["word = '¿qué tal?'\n", 'cp1252'],
    ["word = 'Grüße'\n", 'cp1252'],
    ["word = 'земля'\n", 'cp1251'],
  ])('%j in %s is read, as only one language fits', (code, encoding) => {
    expect(decodeUpload(iconv.encode(code, encoding))).toBe(code);
  });

  it.each([
    ['windows-1252', 'de fr es pt it nl sv da fi is ca'],
    ['windows-1250', 'pl cs sk hu hr sl ro'],
    ['windows-1254', 'tr'],
    ['windows-1257', 'lt lv et'],
    ['windows-1251', 'ru uk sr'],
    ['windows-1253', 'el'],
    ['windows-1255', 'he'],
    ['windows-1256', 'ar'],
    ['windows-874', 'th'],
    ['iso-8859-2', 'pl cs'],
    ['macintosh', 'de fr'],
    ['cp852', 'pl cs'],
    ['koi8-r', 'ru'],
    ['shift_jis', 'ja'],
    ['gbk', 'zh'],
    ['big5', 'zh-Hant'],
    ['euc-kr', 'ko'],
  ])('in %s (%s) is read right or refused, never garbled', (encoding, languages) => {
    const words = languages.split(' ').flatMap((language) => {
      const names = new Intl.DisplayNames(language, { type: 'region' });
      return 'AT BE CH CZ DE EG ES GR IS KR RO SE TR US'.split(' ').map((region) => names.of(region));
    });
    for (const word of [...words, 'Čačak đak', 'Šiaulių', 'Þórður']) {
      const code = `name = "${word}"\n`;
      const bytes = iconv.encode(code, encoding);
      if (iconv.decode(bytes, encoding) !== code) continue;
      let outcome: string;
      try {
        outcome = decodeUpload(bytes);
      } catch (error) {
        outcome = error.code;
      }
      expect([code, 'unknown-encoding']).toContain(outcome);
    }
  });

  it('in an ambiguous code page is refused with the line, unless only a comment is in doubt', () => {
    const { message } = refusal(() => decodeUpload(iconv.encode("x = 1\ny = 'koń'\n", 'cp1250'), 'a.py'));
    expect(message).toMatch(/`a\.py`.*line 2.*koñ.*koń.*UTF-8/);
    expect(decodeUpload(iconv.encode('"""koń"""\nx = 1  # koń\n', 'cp1250'))).toContain('x = 1');
  });

  it('with one stray byte is still UTF-8, and is refused only if the byte is in its code', () => {
    const withStray = (before, after) =>
      Buffer.concat([Buffer.from(CODE + before), Buffer.of(0xe9), Buffer.from(after)]);
    expect(decodeUpload(withStray('# ', '\n'))).toBe(`${CODE}# \ufffd\n`);
    expect(refusal(() => decodeUpload(withStray("x = '", "'\n"))).message).toContain('line 4');
  });

  it.each([
    ['empty', ''],
    ['empty', '\ufeff \r\n'],
    ['PDF', '%PDF-1.4\n'],
    ['rich text', '{\\rtf1\\ansi x = 1}'],
    ['.docx', zipSync({ 'word/document.xml': new Uint8Array() })],
    ['zip archive', zipSync({ 'a.py': new Uint8Array() })],
    ['.ipynb', '{\n "cells": [],\n "nbformat": 4\n}'],
    ['.pyc', Buffer.from('a70d0d0a00000000', 'hex')],
    ['binary data', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
    ['NUL character on line 2', 'x = 1\ny = 2\0\n'],
    ['brackets nested', `x = ${'['.repeat(500)}`],
    ['blocks deep', Array.from({ length: 80 }, (_, depth) => `${' '.repeat(depth)}if x:\n`).join('')],
    ['operators nested', `x = ${'-'.repeat(5000)}1`],
    ['digits', `x = ${'9'.repeat(5000)}`],
  ])('is refused with a message that says "%s"', (cause, content) => {
    expect(refusal(() => decodeUpload(Buffer.from(content), 'answer.py')).message).toContain(cause);
  });

  it('may hold any amount of brackets and digits in strings and comments', () => {
    const code = `x = '${'(9'.repeat(5000)}'  # ${'['.repeat(500)}\n`;
    expect(checkUploadText(code)).toBe(code);
  });

  it('sent as JSON is refused for a lone surrogate, and not for a pair', () => {
    expect(refusal(() => checkUploadText("x = '\ud83d'")).message).toContain('lone surrogate');
    expect(checkUploadText("\ufeffx = '😀'\r\n")).toBe("x = '😀'\n");
  });
});

describe('course material', () => {
  const savings = {
    ...SAVINGS,
    'without a final newline': (text) => Buffer.from(text.trimEnd()),
    'in a declared code page': (text) => iconv.encode(`# coding: cp1250\n${text}`, 'cp1250'),
  };

  it.each(Object.entries(savings))('saved %s gives equal exercises', (_, save) => {
    for (const name of SAMPLE_NAMES)
      expect(exercisesOf(save(sample(name)), name)).toEqual(exercisesOf(sample(name), name));
  });

  it('in an undeclared code page says which one it was read in', () => {
    const text = sample('cells.py').replace('ostatni', 'końcowy');
    const [chapter] = read({ 'a.py': iconv.encode(text, 'cp1250') }).chapters;
    expect(chapter.exercises).toEqual(exercisesOf(text, 'a.py'));
    expect(chapter.warnings).toEqual([expect.stringContaining('windows-1250')]);
  });
});
