/** Bytes that are not the format they should be. The caller knows the file and adds its name. */
export class FormatError extends Error {}
