const MAX_SEGMENT_BYTES = 200;

/** A relative path that stays inside the folder it is unpacked to, and is valid on Windows too. */
export function safePath(path: string): string {
  const segments = path.split(/[/\\]/).filter((segment) => !/^\.{0,2}$/.test(segment));
  return segments.map(safeSegment).join('/') || '_';
}

function safeSegment(segment: string): string {
  const letters = [
    ...segment
      .normalize('NFC')
      .slice(-1000)
      .replace(/[\p{Cc}\p{Cf}\p{Cs}<>:"|?*]/gu, '_'),
  ];
  // Cut from the middle, which keeps the ending.
  while (Buffer.byteLength(letters.join('')) > MAX_SEGMENT_BYTES) letters.splice(letters.length >> 1, 1);
  return letters
    .join('')
    .replace(/[. ]$/, '_')
    .replace(/^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i, '_');
}
