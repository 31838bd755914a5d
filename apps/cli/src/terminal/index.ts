export { formatImportReport } from './format-import-report.ts';
export { formatResult } from './format-result.ts';
export { jsonLine, plainText } from './plain-text.ts';
