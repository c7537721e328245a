/** A stretch of audio: one array per channel, all of one length, with full scale at ±1. */
export interface AudioBlock {
  readonly rateHz: number;
  readonly channels: readonly Float32Array[];
}

/** A decoder's complaint. The message goes on from the file's name: "is cut short…". */
export class AudioFormatError extends Error {}
