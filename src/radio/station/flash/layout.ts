import { FLASH_SECTOR_BYTES } from 'markspace/parts';

/** Two sectors, clear of every bitstream and of the TinyFPGA's bootloader. They start a 64 KiB block. */
export const SETTINGS_AREA = { start: 0x05_0000, bytes: 2 * FLASH_SECTOR_BYTES };
export const PAGE_BYTES = 256;

/** The program asks for one by its place in this list. */
export const FLASH_COMMANDS = { wake: 0xab, read: 0x03, writeEnable: 0x06, program: 0x02, erase: 0x20, status: 0x05 };
