export { type Decoding, decodeBytes, isEncoding, type Reading } from './decode.ts';
export { declaredZipBytes, readZip, ZipError } from './zip.ts';
