export { readChapters } from './files/chapters.ts';
export { readReference } from './layout/reference.ts';
export { IMPORT_LIMITS } from './limits.ts';
export { tokenize as tokenizePython } from './python/tokens.ts';
export { rereadExercise } from './reread.ts';
export { parseRuleName, RULE_VOCABULARY } from './rules/vocabulary.ts';
export { slugify } from './slug.ts';
export { checkUploadText, decodeText, decodeUpload } from './text/upload.ts';
