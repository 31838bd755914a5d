export { getVersion, type Version } from './versions.ts';
